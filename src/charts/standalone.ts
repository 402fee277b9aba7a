import * as Plot from "@observablehq/plot";
import type { Chart } from "./chart";
import tokens from "./colours.css?raw";
import { colours } from "./palette";
import { swatch } from "./swatch";

const FONT = "Inter, Helvetica, Arial, sans-serif";
const PADDING = 16;
const LINE = 20;
const CHARACTER_PIXELS = 6.6;

/** A design token's value in the light theme. */
function lightColour(colour: string): string {
  const name = /^var\((--[\w-]+)\)$/.exec(colour)?.[1];
  const value = name && new RegExp(`${name}: (?:light-dark\\()?(#\\w+|var\\([\\w-]+\\))`).exec(tokens)?.[1];
  return value ? lightColour(value) : colour;
}

/** A chart that stands alone: with its title and legend, in the light theme, and needing no style sheet. */
export function standaloneSvg(
  title: string,
  { options, legend }: Chart,
  document: Document,
): { svg: Element; width: number; height: number } {
  const element = svgMaker(document);
  // Tips are for a pointer, and have to measure text that is on a page.
  const marks = options.marks?.filter((mark) => !(mark instanceof Plot.Tip));
  const plot = Plot.plot({ ...options, marks, document });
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

  plot.querySelector("style")?.remove();
  const body = element("g", {
    transform: `translate(${PADDING},${y + LINE})`,
    "text-anchor": "middle",
    fill: colours.muted,
  });
  body.append(...plot.childNodes);
  const svg = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": FONT,
    "font-size": 12,
    fill: colours.ink,
  });
  svg.append(element("desc", {}, title), element("rect", { width, height, fill: colours.surface }), ...parts, body);
  for (const node of [svg, ...svg.querySelectorAll("[fill], [stroke]")]) {
    for (const attribute of ["fill", "stroke"]) {
      const colour = node.getAttribute(attribute);
      if (colour) node.setAttribute(attribute, lightColour(colour === "currentColor" ? colours.muted : colour));
    }
  }
  return { svg, width, height };
}

export function svgMaker(
  document: Document,
): (name: string, attributes: Record<string, string | number>, text?: string) => SVGElement {
  return (name, attributes, text) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
    if (text !== undefined) node.textContent = text;
    return node;
  };
}
