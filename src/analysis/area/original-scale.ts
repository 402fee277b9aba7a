import type { Fit } from "../../models/fay-herriot/fit";
import { type AreaData, inRowOrder } from "./area-data";

/** Each estimate on the model's scale, and what a standard error there is multiplied by on the way back. */
export interface Tangent {
  centre: Float64Array;
  slope: Float64Array;
}

/** Brings a fit's figures back from the model's scale and order, to the file's. */
export interface OriginalScale {
  estimate: Float64Array;
  /** What each area would be estimated as without a sample. */
  synthetic: Float64Array;
  tangent: Tangent;
  /** For an MSE or one of its parts, by the delta method. */
  squared(values: Float64Array): Float64Array;
  ends(values: Float64Array): Float64Array;
}

export function originalScale(
  data: AreaData,
  {
    estimate,
    synthetic,
    g1,
    areaVariance,
    effectVariance,
  }: Pick<Fit, "estimate" | "synthetic" | "g1" | "areaVariance"> & { effectVariance?: Float64Array },
): OriginalScale {
  const { mean, slope, inverse, clamp } = data.scale;
  const squaredSlopes = estimate.map((centre, area) => slope(centre, g1[area]) ** 2);
  const converted = (values: Float64Array, convert: (value: number, area: number) => number): Float64Array =>
    inRowOrder(data, values.map(convert));
  return {
    estimate: converted(estimate, (centre, area) => mean(centre, g1[area])),
    synthetic: converted(synthetic, (centre, area) => mean(centre, effectVariance?.[area] ?? areaVariance)),
    tangent: { centre: inRowOrder(data, estimate), slope: inRowOrder(data, squaredSlopes.map(Math.sqrt)) },
    squared: (values) => converted(values, (value, area) => value * squaredSlopes[area]),
    ends: (values) => converted(values, (end) => inverse(clamp(end))),
  };
}

/** Whether an area's estimate lies beyond the scale's range, and so is held at its end. */
export function isHeldAtEdge({ scale }: AreaData, { estimate }: Pick<Fit, "estimate">, area: number): boolean {
  return scale.clamp(estimate[area]) !== estimate[area];
}
