import type { AreaMeans } from "../models/nested-error/eblup";
import { UsageError } from "../tables/input-error";
import { levelName } from "./area/estimator-names";

/** Above `caution` an estimate is marked, and above `suppress` it is flagged as not for publication. */
export interface Flags {
  measure: "cv" | "se";
  caution: number;
  suppress: number;
}

export const flagNames = ["publish", "caution", "suppress"] as const;

export const flagPresets: readonly Flags[] = [
  { measure: "cv", caution: 0.165, suppress: 0.333 },
  { measure: "cv", caution: 0.2, suppress: 0.2 },
  { measure: "cv", caution: 0.25, suppress: 0.25 },
];

export function checkFlags(flags?: Flags): void {
  if (!flags || (flags.caution > 0 && flags.caution <= flags.suppress)) return;
  throw new UsageError(
    "bad-thresholds",
    "The threshold for caution must be above zero, and no higher than the one for suppression.",
    { setting: "flags" },
  );
}

export function coefficientOfVariation(error: number, estimate: number): number {
  return estimate === 0 ? NaN : error / Math.abs(estimate);
}

export function cvOf({ estimate, mse }: AreaMeans): Float64Array {
  return estimate.map((value, row) => coefficientOfVariation(Math.sqrt(mse[row]), value));
}

/** Places in `flagNames`. An estimate whose error is unknown is suppressed. */
export function publicationFlags(
  estimates: Float64Array,
  mse: Float64Array,
  { measure, caution, suppress }: Flags,
): Uint8Array {
  return Uint8Array.from(estimates, (estimate, row) => {
    const error = measure === "cv" ? coefficientOfVariation(Math.sqrt(mse[row]), estimate) : Math.sqrt(mse[row]);
    return error <= caution ? 0 : error <= suppress ? 1 : 2;
  });
}

export function describeFlags({ measure, caution, suppress }: Flags): string {
  const written = (limit: number): string => (measure === "cv" ? levelName(limit) : String(limit));
  const subject = measure === "cv" ? "CV" : "standard error";
  return `suppressed where the ${subject} is above ${written(suppress)}${caution < suppress ? `, and marked for caution above ${written(caution)}` : ""}`;
}

export function countFlags(flags: Uint8Array): string {
  const [fit, cautioned, suppressed] = flagNames.map((_, place) =>
    flags.filter((flag) => flag === place).length.toLocaleString("en"),
  );
  return flags.some(Boolean)
    ? `Flags: ${fit} to publish, ${cautioned} with caution, ${suppressed} to suppress.`
    : "No estimate is flagged.";
}
