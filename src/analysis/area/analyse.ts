import { byId } from "../../models/described";
import { intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import type { Evidence, Need } from "../../models/fay-herriot/evidence";
import { FayHerriotModel } from "../../models/fay-herriot/model";
import { intervalAdjustedLikelihood } from "../../models/fay-herriot/variance-methods";
import { normalMultiplier } from "../../numerics/distributions";
import { counted, errorIn, InputError, type Warning } from "../../tables/input-error";
import type { Workplace } from "../jobs";
import type { Sources } from "../source-files";
import { type AreaData, readAreaData } from "./area-data";
import { assembleResult } from "./assemble-result";
import { areaShortage, findObstacle } from "./obstacles";
import { resample, type Resampled } from "./resampling";
import type { AreaResult } from "./result";
import { type AreaSettings, checkSettings } from "./settings";
import { dataKey } from "./settings-keys";
import { type SpatialWork, withNeighbours } from "./spatial/neighbourhood";
import { workingTable } from "./working-table";

/** A result, with what it was made from: comparisons and later analyses build on that. */
export interface AreaAnalysis {
  sources: Sources;
  data: AreaData;
  model: FayHerriotModel;
  evidence: Evidence;
  result: AreaResult;
  /** Finished resampling, by everything that it depends on besides the data. */
  resampled: Map<string, Resampled>;
  spatial?: SpatialWork;
}

export interface AnalyseOptions {
  /** Also work out every estimator that needs no resampling, chosen or not. */
  withQuickEstimators?: boolean;
  /** An earlier analysis, whose data and resampling are reused where they still apply. */
  previous?: AreaAnalysis;
}

/** (tables, settings) → result. The app and the command both come through here. */
export async function analyseAreas(
  sources: Sources,
  settings: AreaSettings,
  workplace: Workplace,
  options: AnalyseOptions = {},
): Promise<AreaAnalysis> {
  checkSettings(settings);
  const plain = {
    ...settings,
    spatial: undefined,
    mse: ["second-order"],
    interval: ["normal", "direct"],
    benchmark: undefined,
  };
  const analysis = await analyseIndependent(sources, settings.spatial ? plain : settings, workplace, options);
  const { data, result } = analysis;
  const earlier = options.previous?.data === data ? options.previous.spatial : undefined;
  return { ...analysis, ...(await withNeighbours(sources, data, result, settings, workplace, earlier)) };
}

async function analyseIndependent(
  sources: Sources,
  settings: AreaSettings,
  workplace: Workplace,
  { withQuickEstimators = false, previous }: AnalyseOptions,
): Promise<AreaAnalysis> {
  const sameFiles = previous?.sources.main === sources.main && previous.sources.covariates === sources.covariates;
  const reusable = sameFiles && dataKey(previous.result.settings) === dataKey(settings) ? previous : undefined;
  const data = reusable?.data ?? readAreaData(workingTable(sources, settings, workplace.onProgress), settings);
  const model = reusable?.model ?? new FayHerriotModel(data.design, data.response);
  const { rule, name } = byId(varianceMethods, settings.method);
  const shortage = areaShortage(data, rule);
  if (shortage) {
    throw errorIn(
      data.fileName,
      "too-few-areas",
      `${name} ${shortage}. Use another method${data.terms.length > 1 ? ", or fewer covariates" : ""}.`,
      {
        setting: "method",
      },
    );
  }

  const warnings = [...data.warnings];
  const needs = findFeasibleNeeds(data, settings, warnings);
  if (withQuickEstimators && !findObstacle("adjustedFit", data, rule, settings)) needs.add("adjustedFit");
  const fitted = model.fit(rule);
  const evidence: Evidence = { fit: fitted.fit };
  const resampled = new Map<string, Resampled>();
  for (const need of needs) {
    if (need === "adjustedFit") {
      evidence.adjustedFit = model.fit(intervalAdjustedLikelihood(normalMultiplier(settings.level))).fit;
      continue;
    }
    const draws = need === "jackknife" ? [] : [settings.replicates, settings.seed];
    const key = [need, need === "pivots" ? settings.level : settings.method, ...draws].join();
    const done = reusable?.resampled.get(key) ?? (await resample(need, data, model, settings, workplace));
    resampled.set(key, done);
    Object.assign(evidence, done.extras);
    if (done.failures > 0) {
      const message = `${counted(done.failures, "refit")} did not converge during resampling, so its results may be off. Look for extreme variances.`;
      warnings.push({ code: "refits-not-converged", message });
    }
  }

  const result = assembleResult({ data, model, fitted, evidence, settings, warnings, withQuickEstimators });
  result.covariatesFileName = sources.covariates?.fileName;
  return { sources, data, model, evidence, result, resampled };
}

function findFeasibleNeeds(data: AreaData, settings: AreaSettings, warnings: Warning[]): Set<Need> {
  const rows = [
    ...settings.mse.map((id) => byId(mseEstimators, id)),
    ...settings.interval.map((id) => byId(intervalMethods, id)),
  ];
  const needs = new Set(rows.flatMap((row) => row.needs ?? []));
  for (const need of needs) {
    const obstacle = findObstacle(need, data, byId(varianceMethods, settings.method).rule, settings);
    if (!obstacle) continue;
    if (obstacle.isLimit)
      throw new InputError(obstacle.code, obstacle.message, { setting: need === "pivots" ? "interval" : "mse" });
    warnings.push({ code: obstacle.code, message: obstacle.message });
    needs.delete(need);
  }
  return needs;
}
