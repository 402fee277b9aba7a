import { normalMultiplier } from "../../../numerics/distributions";
import { combined } from "../../../numerics/vectors";
import type { Warning } from "../../../tables/input-error";
import { cvOf } from "../../flags";
import { type AreaData, inRowOrder } from "../area-data";
import { finishResult } from "../assemble-result";
import { originalScale } from "../original-scale";
import type { AreaResult } from "../result";
import type { AreaSettings } from "../settings";
import type { SpatialFit } from "./fit";

/** The independent model's result, with the spatial model's figures in its place. */
export function spatialResult(
  data: AreaData,
  independent: AreaResult,
  fit: SpatialFit,
  settings: AreaSettings,
  warnings: Warning[],
  bootstrap?: Float64Array,
): AreaResult {
  const { g1, g2, g3, g4, estimate, covariance, areaVariance, rho, effectVariance } = fit;
  const { sampledCount, variances, coefficientCount } = data.design;
  const original = originalScale(data, fit);
  const isRestricted = settings.method === "reml";
  const errors = {
    "second-order": g1.map((own, area) => (isRestricted ? own + g2[area] + 2 * g3[area] - g4[area] : NaN)),
    naive: combined(g1, g2, 1),
    ...(bootstrap && { bootstrap }),
  };
  const mse: AreaResult["mse"] = Object.fromEntries(
    Object.entries(errors).map(([id, values]) => [id, original.squared(values)]),
  );
  const forIntervals =
    isRestricted && settings.mse[0] !== "bootstrap" ? errors["second-order"] : (bootstrap ?? errors["second-order"]);
  const [lower, upper] = [-1, 1].map((sign) =>
    original.ends(combined(estimate, forIntervals.map(Math.sqrt), sign * normalMultiplier(settings.level))),
  );
  const bySampled = (value: (area: number) => number, otherwise: number): Float64Array =>
    inRowOrder(
      data,
      g1.map((_, area) => (area < sampledCount ? value(area) : otherwise)),
    );
  const parameters = coefficientCount + 2;

  const result: AreaResult = {
    ...independent,
    settings,
    warnings,
    model: {
      ...independent.model,
      A: areaVariance,
      ASe: Math.sqrt(covariance[0]),
      ABias: 0,
      rho,
      rhoSe: areaVariance > 0 ? Math.sqrt(covariance[3]) : NaN,
      beta: fit.beta,
      betaSe: fit.betaSe,
      aic: fit.leastDeviance + 2 * parameters,
      bic: fit.leastDeviance + parameters * Math.log(sampledCount),
      converged: fit.converged,
      steps: fit.steps,
      peaks: 1,
    },
    independent,
    synthetic: original.synthetic,
    // The weight on an area's own direct estimate is g₁/ψ.
    shrinkage: bySampled((area) => 1 - g1[area] / variances[area], 1),
    estimate: original.estimate,
    tangent: original.tangent,
    cv: cvOf({ estimate: original.estimate, mse: mse[settings.mse[0]] }),
    g1: original.squared(g1),
    g2: original.squared(g2),
    g3: original.squared(g3),
    residual: bySampled(
      (area) =>
        (data.response[area] - fit.synthetic[area]) /
        Math.sqrt(effectVariance[area] + variances[area] - fit.syntheticVariance[area]),
      NaN,
    ),
    mse,
    intervals: { normal: { lower, upper, capped: new Uint8Array(g1.length) }, direct: independent.intervals.direct },
  };
  return finishResult(data, result, { estimate }, {});
}
