import { type AreaResult, directError, modelError } from "../../analysis/area/result";
import { formatPercent } from "../format";
import { resultFormats } from "../result-formats";

/** The lines under an area's name in a tip. */
export function describeArea(result: AreaResult, row: number): string {
  const { value } = resultFormats(result);
  return [
    result.sampled[row]
      ? `Direct: ${value(result.direct[row])} (SE ${value(directError(result, row))})`
      : "Not sampled",
    `Model: ${value(result.estimate[row])} (SE ${value(modelError(result, row))})`,
    `Regression: ${value(result.synthetic[row])} (weight ${formatPercent(result.shrinkage[row])}${result.settings.spatial ? ", with the neighbours" : ""})`,
    ...(result.truth ? [`Truth: ${value(result.truth[row])}`] : []),
  ].join("\n");
}
