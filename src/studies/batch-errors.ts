import { addMultiple } from "../numerics/vectors";
import { Tally } from "./tally";

/** A simulated figure and its Monte Carlo standard error. */
export interface Estimate {
  value: number;
  error: number;
}

/** Below this many parts a standard error would itself be mostly noise. */
const FEWEST_PARTS = 5;

export function totalOf(tally: Tally, length: number): Float64Array {
  const total = new Float64Array(length);
  for (const part of tally.parts()) addMultiple(total, part, 1);
  return total;
}

/**
 * Standard errors come from deleting one batch of runs at a time (Busing et al.'s jackknife for unequal groups).
 * That allows for what a formula would miss: areas share a fit, and the true MSE is itself simulated.
 */
export function withBatchErrors(
  tally: Tally,
  total: Float64Array,
  runsAt: number,
  figures: (sums: Float64Array) => number[][],
): Estimate[][] {
  const parts = tally.parts();
  const estimates = figures(total).map((values) =>
    values.map((value) => ({ value, error: parts.length < FEWEST_PARTS ? NaN : 0 })),
  );
  const rest = new Float64Array(total.length);
  for (const part of parts) {
    rest.set(total);
    addMultiple(rest, part, -1);
    const weight = rest[runsAt] / part[runsAt] / parts.length;
    figures(rest).forEach((values, index) =>
      values.forEach(
        (value, place) => (estimates[index][place].error += weight * (value - estimates[index][place].value) ** 2),
      ),
    );
  }
  for (const estimate of estimates.flat()) estimate.error = Math.sqrt(estimate.error);
  return estimates;
}
