import * as Plot from "@observablehq/plot";
import { byId } from "../../models/described";
import { extent } from "../../numerics/summaries";
import { type Chart, type Frame, horizontalAxis, numberAxis } from "../chart";
import { colours } from "../palette";
import { scatterChart } from "../scatter";
import { describeEstimates, type ShownQuantity } from "./quantity";

/** Every other estimator against one, with the line of equality. */
export function estimatorPairs(shown: ShownQuantity, baseId: string, frame: Frame): Chart {
  const base = byId(shown.series, baseId);
  const ends = extent(base.estimate);
  return scatterChart(
    {
      names: shown.names,
      series: shown.series
        .toReversed()
        .flatMap(({ id, name, colour, shape, estimate }) =>
          id === baseId
            ? []
            : {
                label: name,
                colour,
                shape,
                points: Array.from(estimate, (y, row) => ({ row, x: base.estimate[row], y })),
              },
        ),
      x: horizontalAxis(`${base.name} estimate`, frame.width),
      y: numberAxis(shown.name, frame.width),
      underlay: [Plot.line(ends, { x: (end) => end, y: (end) => end, stroke: colours.muted, strokeDasharray: "4 3" })],
      legend: [{ label: "Equality", colour: colours.muted, shape: "dashes" }],
      describe: (row) => describeEstimates(shown, row),
    },
    frame,
  );
}
