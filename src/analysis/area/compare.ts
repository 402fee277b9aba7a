import { byId } from "../../models/described";
import { intervalMethods } from "../../models/fay-herriot/estimators";
import {
  type DifferenceFunction,
  type DifferenceInterval,
  emptyInterval,
  type IntervalValues,
} from "../../models/fay-herriot/evidence";
import { differenceMse } from "../../models/fay-herriot/intervals/difference";
import { secondOrderOf } from "../../models/fay-herriot/mse/analytic";
import { normalMultiplier } from "../../numerics/distributions";
import { errorIn, listed, quoted, UsageError, type Warning } from "../../tables/input-error";
import { nearestNames } from "../../tables/table";
import type { AreaAnalysis } from "./analyse";
import { isHeldAtEdge } from "./original-scale";

export const differenceMethods = intervalMethods.filter((method) => method.difference);

/** First minus second. */
export interface PairComparison {
  first: number;
  second: number;
  estimate: number;
  direct: number;
  mse: Record<string, number>;
  intervals: Record<string, DifferenceInterval>;
}

/** Every area minus one. That area's own row is NaN. */
export interface ComparisonWithAll extends IntervalValues {
  reference: number;
  estimate: Float64Array;
  /** The level of each single interval. */
  level: number;
}

export function differenceFunction(id: string): DifferenceFunction {
  const { difference } = byId(intervalMethods, id);
  if (difference) return difference;
  const choices = differenceMethods.map((method) => method.id);
  const message = `The ${quoted(id)} interval is not defined for a difference of two areas. Choose from ${listed(choices)}.`;
  throw new UsageError("no-difference", message, { setting: "interval" });
}

export function findArea({ result: { names, fileName } }: AreaAnalysis, name: string, setting: string): number {
  const row = names.findIndex((candidate) => candidate.normalize("NFC") === name.trim().normalize("NFC"));
  if (row >= 0) return row;
  const near = nearestNames(name, names);
  const cure =
    near.length > 0
      ? `Did you mean ${near.map(quoted).join(" or ")}?`
      : `Write it as the file does, like ${quoted(names[0])}.`;
  throw errorIn(fileName, "unknown-area", `there is no area ${quoted(name)}. ${cure}`, { setting });
}

export function comparePair(
  analysis: AreaAnalysis,
  first: number,
  second: number,
  intervalIds: string[],
): PairComparison {
  if (first === second)
    throw new UsageError("same-area", "The two areas are the same. Choose another as the second.", {
      setting: "second",
    });
  const { result } = analysis;
  const z = normalMultiplier(result.settings.level);
  const mse = (id: string): number => pairMse(analysis, first, second, result.mse[id][first], result.mse[id][second]);
  return {
    first,
    second,
    estimate: result.estimate[first] - result.estimate[second],
    direct: result.sampled[first] && result.sampled[second] ? result.direct[first] - result.direct[second] : NaN,
    mse: Object.fromEntries(result.settings.mse.map((id) => [id, mse(id)])),
    intervals: Object.fromEntries(intervalIds.map((id) => [id, pairInterval(analysis, id, z, first, second)])),
  };
}

/** With `simultaneous`, Bonferroni's rule widens the intervals so that the level holds for all of them at once. */
export function compareWithAll(
  analysis: AreaAnalysis,
  reference: number,
  intervalId: string,
  simultaneous: boolean,
): ComparisonWithAll {
  const { result } = analysis;
  const { areaCount } = result.model;
  const level = simultaneous ? 1 - (1 - result.settings.level) / (areaCount - 1) : result.settings.level;
  const z = normalMultiplier(level);
  const comparison = { reference, level, estimate: new Float64Array(areaCount), ...emptyInterval(areaCount) };
  for (let row = 0; row < areaCount; row++) {
    const { lower, upper, capped } =
      row === reference
        ? { lower: NaN, upper: NaN, capped: false }
        : pairInterval(analysis, intervalId, z, row, reference);
    comparison.estimate[row] = (lower + upper) / 2;
    comparison.lower[row] = lower;
    comparison.upper[row] = upper;
    comparison.capped[row] = capped ? 1 : 0;
  }
  return comparison;
}

/** What a reader of one difference must know. */
export function comparisonWarnings({ mse, intervals, direct }: PairComparison): Warning[] {
  const lacking = Object.entries(intervals).some(
    ([id, { lower }]) => Number.isNaN(lower) && (id !== "direct" || !Number.isNaN(direct)),
  );
  if (!lacking && !Object.values(mse).some((value) => value < 0)) return [];
  const message =
    "The MSE of this difference is no guide, and gives no interval. That happens when A is so near zero that the error the two areas share outweighs their own, or when one is held at an end of the arcsine scale.";
  return [{ code: "negative-mse", message }];
}

function slopeOf({ data, evidence: { fit } }: AreaAnalysis, row: number): number {
  return data.scale.slope(fit.estimate[data.areaOfRow[row]], fit.g1[data.areaOfRow[row]]);
}

/** On the original scale, from the two areas' MSEs there. */
function pairMse(analysis: AreaAnalysis, first: number, second: number, firstMse: number, secondMse: number): number {
  const { areaOfRow } = analysis.data;
  const shared = differenceMse(analysis.evidence.fit, areaOfRow[first], areaOfRow[second], 0, 0);
  return firstMse + secondMse + slopeOf(analysis, first) * slopeOf(analysis, second) * shared;
}

/** A difference has no back-transformation, so its interval keeps the model's multiplier and takes the delta method's error. */
function pairInterval(
  analysis: AreaAnalysis,
  id: string,
  z: number,
  first: number,
  second: number,
): DifferenceInterval {
  const { data, evidence, result } = analysis;
  const areas = [data.areaOfRow[first], data.areaOfRow[second]] as const;
  const interval = differenceFunction(id)(evidence, z, ...areas);
  if (result.settings.transform === "none" || Number.isNaN(interval.lower)) return interval;

  // At an end of the arcsine scale the slope is zero, and the delta method would claim no error.
  if (id !== "direct" && areas.some((area) => isHeldAtEdge(data, evidence.fit, area)))
    return { ...interval, lower: NaN, upper: NaN };

  const [firstMse, secondMse] = areas.map((area) => secondOrderOf(evidence.fit, area));
  const converted = pairMse(
    analysis,
    first,
    second,
    slopeOf(analysis, first) ** 2 * firstMse,
    slopeOf(analysis, second) ** 2 * secondMse,
  );
  const stretch = Math.sqrt(converted / differenceMse(evidence.fit, ...areas, firstMse, secondMse));
  const centres = id === "direct" ? result.direct : result.estimate;
  const halfWidth =
    id === "direct"
      ? z * Math.sqrt(result.variance[first] + result.variance[second])
      : (stretch * (interval.upper - interval.lower)) / 2;
  const centre = centres[first] - centres[second];
  return { lower: centre - halfWidth, upper: centre + halfWidth, capped: interval.capped };
}
