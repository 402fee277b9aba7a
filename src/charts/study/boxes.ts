import * as Plot from "@observablehq/plot";
import { measureLabel } from "../../analysis/study/labels";
import type { CellResult } from "../../analysis/study/paper";
import type { MeasureId } from "../../studies/measures";
import { type Chart, horizontalAxis, tips } from "../chart";
import { shortened } from "../format";
import { colours } from "../palette";
import { IN_PANEL, panelGrid, targetOf, withTicksInEveryPanel } from "./panels";
import { formatFigure, studySeries } from "./series";

/** A measure's spread over areas: a box for each estimator, and a panel for each scenario. */
export function boxesChart(results: CellResult[], measure: MeasureId, width: number): Chart {
  const series = studySeries(results, measure);
  const characters = Math.min(Math.max(...series.map(({ label }) => label.length)), Math.floor(width / 17));
  const grid = panelGrid(results, {
    width,
    leastWidth: 150,
    height: 20 * series.length + 6,
    marginLeft: 14 + 6.4 * characters,
  });
  const boxes = grid.panels.flatMap(({ fx, fy, results: [{ summary }] }) =>
    series.map(({ key, label, colour }, y) => {
      const [least, lower, x, upper, greatest] = summary.figures[key].spread;
      return { fx, fy, y, least, lower, x, upper, greatest, label, colour };
    }),
  );
  const target = targetOf(measure, results[0].cell.level);
  const written = (value: number): string => formatFigure(measure, value);
  const at = { ...IN_PANEL, y: "y", stroke: "colour" };
  return {
    legend: [
      { label: "Median area", colour: colours.muted, shape: "circle" },
      { label: "Middle half", colour: colours.muted, shape: "band" },
      { label: "All areas", colour: colours.muted, shape: "line" },
      ...(target ? [{ label: target.label, colour: colours.truth, shape: "dashes" as const }] : []),
    ],
    options: withTicksInEveryPanel({
      ...grid.options,
      x: { ...horizontalAxis(measureLabel(measure), width), ticks: Math.max(2, grid.panelWidth / 60) },
      y: {
        domain: [series.length - 0.5, -0.5],
        ticks: [...series.keys()],
        tickFormat: (place: number) => shortened(series[place].label, characters),
        tickSize: 0,
        tickPadding: 6,
        label: null,
        fontVariant: "normal",
      },
      marks: [
        grid.marks,
        target
          ? Plot.ruleX(grid.panels, {
              ...IN_PANEL,
              x: () => target.value,
              stroke: colours.truth,
              strokeWidth: 1.5,
              strokeDasharray: "5 3",
            })
          : null,
        Plot.ruleY(boxes, { ...at, x1: "least", x2: "greatest" }),
        Plot.ruleY(boxes, { ...at, x1: "lower", x2: "upper", strokeWidth: 12, strokeOpacity: 0.35 }),
        Plot.dot(boxes, { ...IN_PANEL, x: "x", y: "y", r: 3, fill: "colour" }),
        tips(
          boxes,
          ({ label, x, least, greatest }) =>
            `${label}\nMedian: ${written(x)}\nRange: ${written(least)} to ${written(greatest)}`,
        ),
      ],
    }),
  };
}
