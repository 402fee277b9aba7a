import { byId, intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { emptyInterval, emptyMse, type Evidence, type Need } from "../../models/fay-herriot/evidence";
import { FayHerriotModel, type FittedModel } from "../../models/fay-herriot/model";
import { intervalAdjustedLikelihood } from "../../models/fay-herriot/variance-methods";
import { normalMultiplier } from "../../numerics/distributions";
import { counted, errorIn, InputError, type Warning } from "../../tables/input-error";
import type { Table } from "../../tables/table";
import type { Workplace } from "../jobs";
import { type AreaData, inRowOrder, readAreaData } from "./area-data";
import { areaShortage, findObstacle } from "./obstacles";
import { resample, type Resampled } from "./resampling";
import { allRows, type AreaResult, coefficientOfVariation } from "./result";
import { resultWarnings } from "./result-warnings";
import { type AreaSettings, checkSettings, offeredMseEstimators } from "./settings";

/** A result, with what it was made from: comparisons and later analyses build on that. */
export interface AreaAnalysis {
  table: Table;
  data: AreaData;
  model: FayHerriotModel;
  evidence: Evidence;
  result: AreaResult;
  /** Finished resampling, by everything that it depends on besides the data. */
  resampled: Map<string, Resampled>;
}

export interface AnalyseOptions {
  /** Also work out every estimator that needs no resampling, chosen or not. */
  withQuickEstimators?: boolean;
  /** An earlier analysis, whose data and resampling are reused where they still apply. */
  previous?: AreaAnalysis;
}

/** (table, settings) → result. The app and the command both come through here. */
export async function analyseAreas(
  table: Table,
  settings: AreaSettings,
  workplace: Workplace,
  { withQuickEstimators = false, previous }: AnalyseOptions = {},
): Promise<AreaAnalysis> {
  checkSettings(settings);
  const reusable =
    previous?.table === table && dataKey(previous.result.settings) === dataKey(settings) ? previous : undefined;
  const data = reusable?.data ?? readAreaData(table, settings);
  const model = reusable?.model ?? new FayHerriotModel(data.design, data.response);
  const { rule, name } = byId(varianceMethods, settings.method);
  const shortage = areaShortage(data, rule);
  if (shortage) {
    throw errorIn(
      table.fileName,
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

  const result = assembleResult(data, model, fitted, settings, warnings);
  addEstimators(result, data, evidence, withQuickEstimators);
  return { table, data, model, evidence, result, resampled };
}

/** The settings that decide which numbers the model sees. */
function dataKey(settings: AreaSettings): string {
  return JSON.stringify({ ...settings, method: 0, mse: 0, interval: 0, level: 0, replicates: 0, seed: 0 });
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

function assembleResult(
  data: AreaData,
  model: FayHerriotModel,
  fitted: FittedModel,
  settings: AreaSettings,
  warnings: Warning[],
): AreaResult {
  const { fit } = fitted;
  const { areaCount, sampledCount } = data.design;
  return {
    fileName: data.fileName,
    settings,
    model: {
      method: settings.method,
      A: fit.areaVariance,
      ASe: Math.sqrt(fit.varianceOfEstimate),
      ABias: fit.bias,
      terms: data.terms,
      beta: fitted.coefficients,
      betaSe: fitted.standardErrors,
      ...model.informationCriteria(),
      areaCount,
      sampledCount,
      ...fitted.convergence,
    },
    warnings,
    names: data.names,
    sampled: data.sampled,
    direct: data.direct,
    variance: data.variance,
    truth: data.truth,
    synthetic: inRowOrder(data, fit.synthetic),
    shrinkage: inRowOrder(data, fit.shrinkage),
    estimate: inRowOrder(data, fit.estimate),
    cv: new Float64Array(areaCount),
    g1: inRowOrder(data, fit.g1),
    g2: inRowOrder(data, fit.g2),
    g3: inRowOrder(data, fit.g3),
    residual: data.direct.map((_, row) => (data.sampled[row] ? fit.standardisedResidual(data.areaOfRow[row]) : NaN)),
    mse: {},
    intervals: {},
  };
}

/** A chosen estimator that met an obstacle keeps its columns, empty. */
function addEstimators(result: AreaResult, data: AreaData, evidence: Evidence, withQuickEstimators: boolean): void {
  const { settings } = result;
  const { areaCount } = data.design;
  const isReady = (need?: Need): boolean => !need || need in evidence;
  const biasDropped: Record<string, number[]> = {};

  for (const { id, needs, compute } of offeredMseEstimators) {
    if (!settings.mse.includes(id) && !(withQuickEstimators && isReady(needs))) continue;
    const output = emptyMse(areaCount);
    if (isReady(needs)) compute(evidence, output);
    else output.values.fill(NaN);
    result.mse[id] = inRowOrder(data, output.values);
    if (output.biasDropped.includes(1))
      biasDropped[id] = allRows(result).filter((row) => output.biasDropped[data.areaOfRow[row]]);
  }

  for (const { id, needs, compute } of intervalMethods) {
    if (!settings.interval.includes(id) && !(withQuickEstimators && isReady(needs))) continue;
    const output = emptyInterval(areaCount);
    if (isReady(needs)) compute(evidence, normalMultiplier(settings.level), output);
    else for (const ends of [output.lower, output.upper]) ends.fill(NaN);
    const capped = output.capped.map((_, row) => output.capped[data.areaOfRow[row]]);
    result.intervals[id] = { lower: inRowOrder(data, output.lower), upper: inRowOrder(data, output.upper), capped };
  }

  result.cv = result.mse[settings.mse[0]].map((mse, row) =>
    coefficientOfVariation(Math.sqrt(mse), result.estimate[row]),
  );
  result.warnings.push(...resultWarnings(result, biasDropped));
}
