import { type AreaResult, publishedMse } from "../analysis/area/result";
import { median } from "../numerics/summaries";
import { type Formatter, formatterFor } from "./format";

export interface ResultFormats {
  /** For estimates, standard errors and interval ends: to the digits that their error can bear. */
  value: Formatter;
  /** For variances and MSEs. */
  squared: Formatter;
}

const known = new WeakMap<AreaResult, ResultFormats>();

/** One pair of formats for a result, so that a number looks the same wherever it is shown. */
export function resultFormats(result: AreaResult): ResultFormats {
  let formats = known.get(result);
  if (!formats) {
    const typical =
      median(publishedMse(result).filter((mse) => mse > 0)) ||
      median(result.variance.filter((variance) => variance > 0));
    formats = formatsFor(typical);
    known.set(result, formats);
  }
  return formats;
}

export function formatsFor(typicalMse: number): ResultFormats {
  return { value: formatterFor(2 * Math.sqrt(typicalMse), 3), squared: formatterFor(typicalMse, 4) };
}
