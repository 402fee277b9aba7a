import * as Plot from "@observablehq/plot";
import { type AreaPoint, type Chart, FEW_AREAS, type Frame, rankAxis } from "../chart";
import { colours } from "../palette";
import { type Scatter, scatterChart } from "../scatter";

export interface BeforeAfter extends Omit<Scatter, "series" | "x"> {
  /** From the most to the least precise direct estimate. */
  rows: number[];
  before(row: number): number;
  after(row: number): number;
}

/** Some measure of each area's direct estimate and of its model estimate, joined by a line when there is room. */
export function beforeAfterChart({ rows, before, after, underlay = [], ...rest }: BeforeAfter, frame: Frame): Chart {
  const points = (value: (row: number) => number): AreaPoint[] =>
    rows.map((row, place) => ({ row, x: place, y: value(row) }));
  const links = Plot.ruleX(rows, { x: (_, place) => place, y1: before, y2: after, stroke: colours.line });
  const chart = scatterChart(
    {
      ...rest,
      series: [
        { label: "Direct estimate", colour: colours.direct, shape: "ring", points: points(before) },
        { label: "Model estimate", colour: colours.model, shape: "circle", points: points(after) },
      ],
      x: rankAxis("Areas, from the most to the least precise", rows.length),
      underlay: rows.length <= FEW_AREAS ? [...underlay, links] : underlay,
    },
    frame,
  );
  return { ...chart, options: { ...chart.options, marginBottom: 30 } };
}
