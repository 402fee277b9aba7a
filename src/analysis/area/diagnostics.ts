import { byId } from "../../models/described";
import { brownChecks, cooksDistance, leverage, likelihoodCurve } from "../../models/fay-herriot/diagnostics";
import { varianceMethods } from "../../models/fay-herriot/estimators";
import { likelihood } from "../../models/fay-herriot/likelihood";
import { normalMultiplier } from "../../numerics/distributions";
import { shapiroWilk } from "../../numerics/shapiro-wilk";
import { extent } from "../../numerics/summaries";
import type { AreaAnalysis } from "./analyse";

export interface DiagnosticTests {
  shapiroW: number;
  shapiroP: number;
  brownW: number;
  brownP: number;
  overlap: number;
}

/** All on the model's scale. Arrays are by row, with NaN for unsampled areas. */
export interface Diagnostics {
  tests: DiagnosticTests;
  fitted: Float64Array;
  /** v̂, the predicted area effect. */
  effect: Float64Array;
  leverage: Float64Array;
  cook: Float64Array;
  /** The log-likelihood against A, less its maximum. */
  curve: { A: number; height: number }[];
  restricted: boolean;
}

const CURVE_POINTS = 80;

/** Always of the independent model. */
export function diagnose({ data, evidence: { fit }, result: shown, model }: AreaAnalysis): Diagnostics {
  const result = shown.independent ?? shown;
  const byRow = (value: (area: number) => number): Float64Array =>
    Float64Array.from(data.areaOfRow, (area, row) => (data.sampled[row] ? value(area) : NaN));
  const leverages = byRow((area) => leverage(fit, area));
  // An area that is fitted exactly has no residual to test.
  const { w, p } = shapiroWilk(result.residual.filter((_, row) => leverages[row] < 1));

  const { criterion } = byId(varianceMethods, result.model.method).rule;
  const restricted = criterion.kind !== "likelihood" || criterion.restricted;
  const peak = model.fit(byId(varianceMethods, restricted ? "reml" : "ml").rule).fit;
  const reach = 5 * Math.sqrt(peak.varianceOfEstimate);
  const [least, greatest] = extent([peak.areaVariance, fit.areaVariance]);
  // A second peak may lie far from the first, out at the scale of the sampling variances.
  const to = greatest + (result.model.peaks > 1 ? Math.max(reach, extent(data.design.variances)[1]) : reach);
  const from = result.model.peaks > 1 ? 0 : Math.max(0, least - reach);
  const grid = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, step) => from + (to - from) * (step / CURVE_POINTS) ** (from === 0 ? 2 : 1),
  );
  const points = [peak.areaVariance, ...grid];
  const heights = likelihoodCurve(fit, likelihood(restricted, 0), points);
  return {
    tests: { shapiroW: w, shapiroP: p, ...brownChecks(fit, normalMultiplier(result.settings.level)) },
    fitted: byRow((area) => fit.synthetic[area]),
    effect: byRow((area) => fit.estimate[area] - fit.synthetic[area]),
    leverage: leverages,
    cook: byRow((area) => cooksDistance(fit, area)),
    curve: points
      .map((A, index) => ({ A, height: heights[index] - heights[0] }))
      .sort((left, right) => left.A - right.A),
    restricted,
  };
}
