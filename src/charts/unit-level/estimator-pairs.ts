import { byId } from "../../models/described";
import { type Chart, type Frame, horizontalAxis, numberAxis } from "../chart";
import { equalityLine, scatterChart } from "../scatter";
import { describeEstimates, type ShownQuantity } from "./quantity";

/** Every other estimator against one, with the line of equality. */
export function estimatorPairs(shown: ShownQuantity, baseId: string, frame: Frame): Chart {
  const base = byId(shown.series, baseId);

  return scatterChart(
    {
      names: shown.names,
      series: shown.series.toReversed().flatMap(({ id, name, colour, shape, estimate }) =>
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
      ...equalityLine(base.estimate),
      describe: (row) => describeEstimates(shown, row),
    },
    frame,
  );
}
