import type { Predictor } from "./predictor";
import { SurveyModel } from "./survey-model";

/** The normal law of the census given the survey, at the REML estimates (Molina and Rao 2010; Marhuenda et al. 2017). */
export function empiricalBest({
  design: { areaCount, areaStarts, counts },
  fit,
  linked,
  levels,
}: SurveyModel): Required<Pick<Predictor, "areas" | "subareas">> & Predictor {
  const { areaVariance, subareaVariance, unitVariance, meanResiduals } = fit;
  const tau = counts.map((count) => subareaVariance + unitVariance / count);
  const pulls = tau.map((variance) => subareaVariance / variance);
  const areas = { means: new Float64Array(areaCount), spreads: new Float64Array(areaCount) };
  for (let area = 0; area < areaCount; area++) {
    let [precision, total] = [0, 0];
    for (let subarea = areaStarts[area]; subarea < areaStarts[area + 1]; subarea++) {
      precision += 1 / tau[subarea];
      total += meanResiduals[subarea] / tau[subarea];
    }
    const variance = areaVariance / (1 + areaVariance * precision);
    [areas.means[area], areas.spreads[area]] = [variance * total, Math.sqrt(variance)];
  }
  return {
    beta: fit.beta,
    laws: { area: Math.sqrt(areaVariance), subarea: Math.sqrt(subareaVariance), unit: Math.sqrt(unitVariance) },
    areas,
    subareas: {
      pulls,
      means: pulls.map((pull, subarea) => pull * meanResiduals[subarea]),
      spreads: pulls.map((pull) => Math.sqrt((1 - pull) * subareaVariance)),
    },
    observed: linked ? levels : undefined,
  };
}
