import type { AreaMeans } from "../../models/nested-error/eblup";
import { normalMultiplier } from "../../numerics/distributions";
import type { Warning } from "../../tables/input-error";
import type { AreaMap } from "../map/locate";
import type { ResidualLevel } from "./residual-levels";

/** One estimator's figures, by area. NaN is a value that does not exist. */
export interface Estimates extends AreaMeans {
  id: string;
  name: string;
  lower: Float64Array;
  upper: Float64Array;
  /** The variance between simulated censuses, which can understate the MSE. */
  censusVariance?: Float64Array;
}

/** A study variable's mean, or a poverty indicator. */
export interface Quantity {
  id: string;
  name: string;
  isRate: boolean;
  direct: Estimates;
  /** The first is the one published, and the flags are its. */
  estimators: Estimates[];
  flags?: Uint8Array;
}

export interface FitSummary {
  /** What was modelled. */
  response: string;
  variances: { name: string; value: number }[];
  terms: string[];
  beta: number[];
  betaSe: number[];
  converged: boolean;
  residuals: ResidualLevel[];
}

/** Plain data, for the views and documents that every unit-level analysis shares. */
export interface UnitLevelParts {
  fileName: string;
  covariatesFileName: string;
  warnings: Warning[];
  names: string[];
  /** Each area's records in the fit, and its population. */
  counts: Float64Array;
  sizes: Float64Array;
  recordCount: number;
  quantities: Quantity[];
  /** One for each quantity, or one for them all. */
  fits: FitSummary[];
  map?: AreaMap;
}

/** Normal intervals, kept within the range that the quantity can have. */
export function withIntervals(
  { id, name }: { id: string; name: string },
  means: AreaMeans,
  level: number,
  [least, greatest] = [-Infinity, Infinity],
): Estimates {
  const z = normalMultiplier(level);
  const end = (sign: number): Float64Array =>
    means.estimate.map((estimate, row) =>
      Math.min(greatest, Math.max(least, estimate + sign * z * Math.sqrt(means.mse[row]))),
    );
  return { id, name, ...means, lower: end(-1), upper: end(1) };
}

export const DIRECT = { id: "direct", name: "Direct" };
