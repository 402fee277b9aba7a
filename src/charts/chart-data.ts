/** A chart's numbers as a table. They are those of its tips, so the two cannot disagree. */
import * as Plot from "@observablehq/plot";
import { ABSENT } from "./format";

export interface ChartData {
  headings: string[];
  rows: string[][];
}

interface Placed {
  fx?: number;
  fy?: number;
}

const tipTexts = new WeakMap<object, () => (Placed & { text: string })[]>();
const panelTitles = new WeakMap<object, (Placed & { text: string })[]>();

export function withTipTexts<Point extends object, Mark extends object>(
  mark: Mark,
  points: Point[],
  title: (point: Point) => string,
): Mark {
  tipTexts.set(mark, () => points.map((point) => ({ ...(point as Placed), text: title(point) })));
  return mark;
}

export function withPanelTitles<Mark extends object>(mark: Mark, titles: (Placed & { text: string })[]): Mark {
  panelTitles.set(mark, titles);
  return mark;
}

/** `texts` stand in for the tips of a chart that has none of Plot's. */
export function dataOfChart({ options, texts }: { options: Plot.PlotOptions; texts?(): string[] }): ChartData {
  const marks = ((options.marks ?? []) as unknown[]).flat(5).filter((mark): mark is object => Boolean(mark));
  const titles = marks.flatMap((mark) => panelTitles.get(mark) ?? []);
  const titled = marks
    .flatMap((mark) => tipTexts.get(mark)?.() ?? [])
    .map(({ fx, fy, text }) => {
      const panel = titles.find((title) => title.fx === fx && title.fy === fy)?.text;
      return panel ? `${text}\nPanel: ${panel}` : text;
    });
  return dataOfTexts(texts?.() ?? titled);
}

/** A text's first line names its row. Each later one is "heading: value", or else a detail. */
function dataOfTexts(texts: string[]): ChartData {
  const records = [...new Set(texts)].map((text) => {
    const [name, ...lines] = text.split("\n");
    const cells = new Map<string, string>();
    for (const line of lines) {
      const [, heading = "Detail", value = line] = /^(.+?): (.*)$/.exec(line) ?? [];
      cells.set(heading, cells.has(heading) ? `${cells.get(heading)}; ${value}` : value);
    }
    return { name, cells };
  });
  const headings = [...new Set(records.flatMap(({ cells }) => [...cells.keys()]))];
  return {
    headings: ["Item", ...headings],
    rows: records.map(({ name, cells }) => [name, ...headings.map((heading) => cells.get(heading) ?? ABSENT)]),
  };
}
