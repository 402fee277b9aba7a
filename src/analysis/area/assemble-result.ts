import { byId } from "../../models/described";
import { inflationFactors } from "../../models/fay-herriot/diagnostics";
import { intervalMethods } from "../../models/fay-herriot/estimators";
import { emptyInterval, emptyMse, type Evidence, type Need } from "../../models/fay-herriot/evidence";
import { Fit } from "../../models/fay-herriot/fit";
import type { FayHerriotModel, FittedModel } from "../../models/fay-herriot/model";
import { normalMultiplier } from "../../numerics/distributions";
import type { Warning } from "../../tables/input-error";
import { findColumn } from "../../tables/table";
import { cvOf, publicationFlags } from "../flags";
import { directColumns } from "../records/settings";
import { type AreaData, inRowOrder } from "./area-data";
import { isHeldAtEdge, type OriginalScale, originalScale } from "./original-scale";
import { benchmark } from "./publication";
import { allRows, type AreaResult, type ModelSummary } from "./result";
import { resultWarnings } from "./result-warnings";
import { type AreaSettings, offeredMseEstimators } from "./settings";

interface Parts {
  data: AreaData;
  model: FayHerriotModel;
  fitted: FittedModel;
  evidence: Evidence;
  settings: AreaSettings;
  warnings: Warning[];
  withQuickEstimators: boolean;
}

/** From the model's order and scale to the file's, with every estimator, flag and warning. */
export function assembleResult(parts: Parts): AreaResult {
  const {
    data,
    fitted: { fit },
    settings,
    warnings,
  } = parts;
  const { fileName, names, sampled, direct, variance, unsmoothed, truth } = data;
  const original = originalScale(data, fit);
  const { mse, biasDropped } = estimateMse(parts, original);
  const result: AreaResult = {
    kind: "area",
    fileName,
    settings,
    warnings,
    names,
    sampled,
    direct,
    variance,
    unsmoothed,
    truth,
    model: summarise(parts),
    recordCounts: settings.records && Float64Array.from(findColumn(data.table, directColumns.size, "").cells, Number),
    synthetic: original.synthetic,
    shrinkage: inRowOrder(data, fit.shrinkage),
    estimate: original.estimate,
    tangent: original.tangent,
    cv: cvOf({ estimate: original.estimate, mse: mse[settings.mse[0]] }),
    g1: original.squared(fit.g1),
    g2: original.squared(fit.g2),
    g3: original.squared(fit.g3),
    residual: direct.map((_, row) => (sampled[row] ? fit.standardisedResidual(data.areaOfRow[row]) : NaN)),
    mse,
    intervals: estimateIntervals(parts, original),
  };
  return finishResult(data, result, fit, biasDropped);
}

/** Adds the warnings, the benchmarked estimates and the flags. */
export function finishResult(
  data: AreaData,
  result: AreaResult,
  fit: Pick<Fit, "estimate">,
  biasDropped: Record<string, number[]>,
): AreaResult {
  const { settings, warnings, mse } = result;
  const atEdge = allRows(result).filter((row) => isHeldAtEdge(data, fit, data.areaOfRow[row]));
  warnings.push(...resultWarnings(result, biasDropped, atEdge));
  result.benchmarked = settings.benchmark && benchmark(data, result, settings.benchmark, warnings);
  const isErrorKnown = byId(offeredMseEstimators, settings.mse[0]).onOriginalScale && !settings.spatial;
  const trusted = mse[settings.mse[0]].slice();
  for (const row of isErrorKnown ? [] : atEdge) trusted[row] = NaN;
  result.flags = settings.flags && publicationFlags(result.estimate, trusted, settings.flags);
  return result;
}

function summarise({ data, model, fitted, settings }: Parts): ModelSummary {
  const { fit } = fitted;
  const { aic, bic } = model.maximumLikelihood();
  return {
    method: settings.method,
    A: fit.areaVariance,
    ASe: Math.sqrt(fit.varianceOfEstimate),
    ABias: fit.bias,
    terms: data.terms,
    beta: fitted.coefficients,
    betaSe: fitted.standardErrors,
    inflation: inflationFactors(data.design, data.input.columns, settings.intercept),
    aic,
    bic,
    areaCount: data.design.areaCount,
    sampledCount: data.design.sampledCount,
    ...fitted.convergence,
  };
}

/** The rows of the table to report, and whether each can be worked out: one that met an obstacle keeps its columns, empty. */
function wanted<Row extends { id: string; needs?: Need }>(
  rows: readonly Row[],
  chosen: string[],
  { evidence, withQuickEstimators }: Parts,
): (Row & { isReady: boolean })[] {
  return rows
    .map((row) => ({ ...row, isReady: !row.needs || row.needs in evidence }))
    .filter(({ id, isReady }) => chosen.includes(id) || (withQuickEstimators && isReady));
}

function estimateMse(
  parts: Parts,
  original: OriginalScale,
): { mse: AreaResult["mse"]; biasDropped: Record<string, number[]> } {
  const { data, evidence, settings } = parts;
  const mse: AreaResult["mse"] = {};
  const biasDropped: Record<string, number[]> = {};
  for (const { id, isReady, compute, onOriginalScale } of wanted(offeredMseEstimators, settings.mse, parts)) {
    const output = emptyMse(data.design.areaCount);
    if (isReady) compute(evidence, output);
    else output.values.fill(NaN);
    mse[id] = onOriginalScale ? inRowOrder(data, output.values) : original.squared(output.values);
    if (output.biasDropped.includes(1))
      biasDropped[id] = allRows(data).filter((row) => output.biasDropped[data.areaOfRow[row]]);
  }
  return { mse, biasDropped };
}

function estimateIntervals(parts: Parts, original: OriginalScale): AreaResult["intervals"] {
  const { data, evidence, settings } = parts;
  const intervals: AreaResult["intervals"] = {};
  for (const { id, isReady, compute } of wanted(intervalMethods, settings.interval, parts)) {
    const output = emptyInterval(data.design.areaCount);
    if (isReady) compute(evidence, normalMultiplier(settings.level), output);
    else for (const ends of [output.lower, output.upper]) ends.fill(NaN);
    const capped = output.capped.map((_, row) => output.capped[data.areaOfRow[row]]);
    intervals[id] = { lower: original.ends(output.lower), upper: original.ends(output.upper), capped };
  }
  return intervals;
}
