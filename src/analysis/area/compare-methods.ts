import { byId } from "../../models/described";
import { mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { emptyMse } from "../../models/fay-herriot/evidence";
import { mean } from "../../numerics/summaries";
import type { AreaAnalysis } from "./analyse";
import { areaShortage } from "./obstacles";
import { originalScale } from "./original-scale";

export interface MethodOutcome {
  id: string;
  A: number;
  ASe: number;
  /** Over sampled areas. */
  meanShrinkage: number;
  meanMse: number;
  /** By row. */
  estimate: Float64Array;
  mse: Float64Array;
}

export interface MethodComparison {
  outcomes: MethodOutcome[];
  unavailable: { id: string; reason: string }[];
}

/** The same data under every way of estimating A, each with its own second-order MSE. */
export function compareMethods({ data, model }: AreaAnalysis): MethodComparison {
  const { areaCount, sampledCount } = data.design;
  const comparison: MethodComparison = { outcomes: [], unavailable: [] };
  for (const { id, rule } of varianceMethods) {
    const reason = areaShortage(data, rule);
    if (reason) {
      comparison.unavailable.push({ id, reason });
      continue;
    }
    const { fit } = model.fit(rule);
    const mse = emptyMse(areaCount);
    byId(mseEstimators, "second-order").compute({ fit }, mse);
    const original = originalScale(data, fit);
    const squared = original.squared(mse.values);
    comparison.outcomes.push({
      id,
      A: fit.areaVariance,
      ASe: Math.sqrt(fit.varianceOfEstimate),
      meanShrinkage: mean(fit.shrinkage.subarray(0, sampledCount)),
      meanMse: mean(squared.filter((_, row) => data.sampled[row])),
      estimate: original.estimate,
      mse: squared,
    });
  }
  return comparison;
}
