import * as Plot from "@observablehq/plot";
import type { ScoreFigure } from "../../studies/presentation";
import { type Chart, numberAxis, rankAxis, tips } from "../chart";
import { formatFixed } from "../format";
import { colours, estimatorStyle } from "../palette";
import { IN_PANEL, layOutPanels, targetRule } from "./panels";

/** A measure in each area, from the smallest population to the largest: a line for each estimator, and a panel for each model. */
export function areaLinesChart({ panels, names = [], axisLabel, target }: ScoreFigure, width: number): Chart {
  const grid = layOutPanels(
    panels.map(({ title }) => title.split(": ")),
    width >= 640 && panels.length > 1 ? 2 : 1,
    { width, height: 200 },
  );
  const legend = panels[0].series.map(({ id, label }, place) => ({
    label,
    shape: "line" as const,
    colour: estimatorStyle(id, place).colour,
  }));
  const lines = legend.map((_, place) =>
    panels.flatMap(({ series }, panel) => series[place].values.map((y, x) => ({ ...grid.places[panel], x, y, panel }))),
  );
  const describe = ({ x, panel }: { x: number; panel: number }): string =>
    [names[x], ...panels[panel].series.map(({ label, values }) => `${label}: ${formatFixed(values[x], 1)}`)].join("\n");
  return {
    legend: target === undefined ? legend : [...legend, { label: "Ideal", colour: colours.truth, shape: "dashes" }],
    options: {
      ...grid.options,
      x: rankAxis("Areas, from the smallest population to the largest", names.length),
      y: { ...numberAxis(axisLabel, width), ticks: 5, labelAnchor: "top" },
      marks: [
        grid.marks,
        targetRule("y", grid.places, target),
        legend
          .map(({ colour }, place) =>
            Plot.line(lines[place], { ...IN_PANEL, x: "x", y: "y", stroke: colour, strokeWidth: place < 3 ? 1.6 : 1 }),
          )
          .toReversed(),
        tips(lines.flat(), describe),
      ],
    },
  };
}
