import { isZeroVariance, smoothVariances } from "../../models/survey/variance-function";
import { DependentColumnError } from "../../numerics/orthonormal-basis";
import { errorIn } from "../../tables/input-error";

/** The generalised variance function's value for every area that has an estimate. `sizes` add log n as a regressor. */
export function smoothedVariances(
  fileName: string,
  direct: Float64Array,
  variance: Float64Array,
  setting: string,
  sizes?: Float64Array,
): Float64Array {
  const positive = variance.map((value, row) =>
    Number.isNaN(direct[row]) || isZeroVariance(value, direct[row]) ? NaN : value,
  );
  const regressors = sizes ? [direct, sizes.map(Math.log)] : [direct];
  const fewest = regressors.length + 2;
  try {
    if (positive.filter((value) => value > 0).length >= fewest) return smoothVariances(positive, regressors);
  } catch (error) {
    if (!(error instanceof DependentColumnError)) throw error;
  }
  const message = `smoothing needs at least ${fewest} areas with a positive variance, whose estimates${sizes ? " and sample sizes" : ""} differ. Do without it.`;
  throw errorIn(fileName, "cannot-smooth", message, { setting });
}
