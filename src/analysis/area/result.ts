import type { IntervalValues } from "../../models/fay-herriot/evidence";
import type { Convergence } from "../../models/fay-herriot/variance-solver";
import type { Moran } from "../../models/spatial/moran";
import type { Warning } from "../../tables/input-error";
import { coefficientOfVariation } from "../flags";
import type { AreaMap } from "../map/locate";
import type { Tangent } from "./original-scale";
import type { AreaSettings } from "./settings";

/** On the model's scale. */
export interface ModelSummary extends Convergence {
  method: string;
  A: number;
  /** √V(Â) */
  ASe: number;
  /** b, which the analytic MSEs correct for. */
  ABias: number;
  /** For the spatial model. */
  rho?: number;
  rhoSe?: number;
  terms: string[];
  beta: number[];
  betaSe: number[];
  /** Each term's variance inflation factor. */
  inflation: number[];
  aic: number;
  bic: number;
  areaCount: number;
  sampledCount: number;
}

/** Plain data, one entry for each row of the file. NaN is a value that does not exist. */
export interface AreaResult {
  kind: "area";
  fileName: string;
  covariatesFileName?: string;
  settings: AreaSettings;
  model: ModelSummary;
  warnings: Warning[];
  names: string[];
  sampled: Uint8Array;
  direct: Float64Array;
  variance: Float64Array;
  synthetic: Float64Array;
  shrinkage: Float64Array;
  estimate: Float64Array;
  tangent: Tangent;
  /** √mse/|estimate|, from the first of the chosen MSE estimators. */
  cv: Float64Array;
  g1: Float64Array;
  g2: Float64Array;
  g3: Float64Array;
  /** Standardised. */
  residual: Float64Array;
  truth?: Float64Array;
  /** The records behind each direct estimate, if they were given. */
  recordCounts?: Float64Array;
  /** The variances before smoothing, if they were smoothed. */
  unsmoothed?: Float64Array;
  benchmarked?: { values: Float64Array; target: number; modelMean: number };
  /** Places in `flagNames`. */
  flags?: Uint8Array;
  /** Beside a spatial model: the same data with independent areas, which is what the diagnostics are of. */
  independent?: AreaResult;
  /** Where neighbours are known: those of each row, and the test of the independent model's residuals. */
  neighbourhood?: { counts: number[]; moran?: Moran };
  map?: AreaMap;
  mse: Record<string, Float64Array>;
  intervals: Record<string, IntervalValues>;
}

export function publishedMse(result: AreaResult): Float64Array {
  return result.mse[result.settings.mse[0]];
}

export function publishedInterval(result: AreaResult): IntervalValues {
  return result.intervals[result.settings.interval[0]];
}

/** The direct estimate's standard error, where the area is in the fit. */
export function directError(result: AreaResult, row: number): number {
  return result.sampled[row] ? Math.sqrt(result.variance[row]) : NaN;
}

/** √mse: NaN if the MSE came out negative. */
export function modelError(result: AreaResult, row: number): number {
  return Math.sqrt(publishedMse(result)[row]);
}

export function directCv(result: AreaResult, row: number): number {
  return coefficientOfVariation(directError(result, row), result.direct[row]);
}

export function allRows(result: Pick<AreaResult, "names">): number[] {
  return [...result.names.keys()];
}

export function sampledRows(result: AreaResult): number[] {
  return allRows(result).filter((row) => result.sampled[row]);
}

/** Whether the estimates look like proportions, for which a CV misleads and an interval can overshoot. */
export function looksLikeProportions({ direct }: AreaResult): boolean {
  return direct.every((value) => !(value < 0 || value > 1));
}
