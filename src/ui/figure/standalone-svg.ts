import * as Plot from "@observablehq/plot";
import type { Chart } from "../../charts/chart";
import { colours } from "../../charts/palette";
import { swatch } from "./swatch";

const FONT = "Inter, Helvetica, Arial, sans-serif";
const PADDING = 16;
const LINE = 20;
const CHARACTER_PIXELS = 6.6;

function element(name: string, attributes: Record<string, string | number>, text?: string): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
  if (text !== undefined) node.textContent = text;
  return node;
}

/** A chart that stands alone: with its title and legend, in the light theme, and needing no style sheet. */
export function standaloneSvg(
  title: string,
  { options, legend }: Chart,
): { markup: string; width: number; height: number } {
  const plot = Plot.plot(options);
  const width = Number(plot.getAttribute("width")) + 2 * PADDING;
  const parts = [element("text", { x: PADDING, y: PADDING + 12, "font-size": 15, "font-weight": 600 }, title)];
  let x = PADDING;
  let y = PADDING + LINE + 6;
  for (const entry of legend) {
    const length = 36 + entry.label.length * CHARACTER_PIXELS;
    if (x > PADDING && x + length > width) [x, y] = [PADDING, y + LINE];
    parts.push(
      element("path", { ...swatch(entry), "stroke-width": 1.5, transform: `translate(${x},${y})` }),
      element("text", { x: x + 21, y: y + 11 }, entry.label),
    );
    x += length;
  }
  const height = y + LINE + Number(plot.getAttribute("height")) + PADDING;

  for (const unwanted of plot.querySelectorAll("style, [aria-label=tip]")) unwanted.remove();
  const body = element("g", {
    transform: `translate(${PADDING},${y + LINE})`,
    "text-anchor": "middle",
    fill: colours.muted,
  });
  body.append(...plot.childNodes);
  const page = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT,
    "font-size": 12,
    fill: colours.ink,
  });
  page.append(element("title", {}, title), element("rect", { width, height, fill: colours.surface }), ...parts, body);
  resolveColours(page);
  return { markup: new XMLSerializer().serializeToString(page), width, height };
}

function resolveColours(page: SVGElement): void {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.colorScheme = "light";
  const resolved = new Map<string, string>();
  for (const node of [page, ...page.querySelectorAll("[fill], [stroke]")]) {
    for (const attribute of ["fill", "stroke"]) {
      const colour = node.getAttribute(attribute)?.replace("currentColor", colours.muted);
      if (!colour?.startsWith("var(")) continue;
      if (!resolved.has(colour)) {
        probe.style.color = colour;
        resolved.set(colour, getComputedStyle(probe).color);
      }
      node.setAttribute(attribute, resolved.get(colour) ?? colour);
    }
  }
  probe.remove();
}
