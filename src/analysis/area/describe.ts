/** An analysis in words, for reports and workbooks. */
import { byId } from "../../models/described";
import { intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { scaleOf } from "../../models/fay-herriot/scales";
import { counted, listed } from "../../tables/input-error";
import { describeFlags } from "../flags";
import { givenSettings } from "../given-settings";
import { indicators } from "../records/settings";
import { intervalName, levelName, methodName, mseName } from "./estimator-names";
import type { AreaResult } from "./result";
import { type AreaSettings, uncertaintyKinds, zeroVarianceRules } from "./settings";

/** What is being estimated, for an axis or a heading. */
export function quantityName({ records, estimate }: AreaSettings): string {
  if (!records) return estimate.replaceAll("_", " ");
  return records.indicator === "mean"
    ? `Mean of ${records.value}`
    : (indicators.find(({ id }) => id === records.indicator)?.name ?? "");
}

/** A paragraph for a publication, citing what was used and nothing else. */
export function methodsParagraph({ settings, model, benchmarked }: AreaResult): string {
  const { records, transform, benchmark, flags, excluded } = settings;
  const method = byId(varianceMethods, settings.method);
  const mse = byId(mseEstimators, settings.mse[0]);
  const interval = byId(intervalMethods, settings.interval[0]);
  const explanatory = [...settings.covariates, ...settings.factors.map((name) => `${name} (categorical)`)];
  const unsampled = model.areaCount - model.sampledCount;
  const design =
    records &&
    [records.strata && `strata ${records.strata}`, records.psu && `primary sampling units ${records.psu}`]
      .filter(Boolean)
      .join(" and ");
  const resamples = mse.needs === "bootstrap" || interval.needs === "pivots";
  const sentences = [
    records &&
      `Direct estimates were ${records.weight ? "weighted" : "unweighted"} means of ${records.indicator === "mean" ? records.value : `the FGT ${records.indicator.at(-1)} poverty indicator (Foster, Greer and Thorbecke 1984) of ${records.value}, with a poverty line of ${records.povertyLine}`}.`,
    records &&
      (records.varianceMethod === "simple"
        ? "Their variances were approximated from the weights alone."
        : `Their variances were estimated by linearisation${design ? `, with ${design}` : ""}.`),
    usesSmoothing(settings) &&
      `Sampling variances were smoothed by a generalised variance function: a regression of log variance on the estimate${settings.gvfSize ? " and log sample size" : ""}.`,
    `Estimates are empirical best linear unbiased predictors under the area-level model of Fay and Herriot (1979), fitted to ${counted(model.sampledCount, "area")} with ${listed([...(settings.intercept ? ["an intercept"] : []), ...explanatory], Infinity)}.`,
    settings.spatial &&
      `Area effects followed a simultaneous autoregression over row-standardised neighbours (Pratesi and Salvati 2008), with ρ estimated as ${model.rho?.toFixed(3)}.`,
    transform !== "none" &&
      `The model was fitted on the ${transform} scale, and estimates were transformed back with a correction for bias.`,
    `The between-area variance was estimated by ${method.name} (${method.citation.replace(/ \((\d{4})\)/, " $1")}) as ${Number(model.A.toPrecision(4))}.`,
    unsampled > 0 &&
      `${counted(unsampled, "area")} without a usable direct estimate ${unsampled > 1 ? "were" : "was"} predicted from the regression${settings.spatial ? " and their neighbours" : ""}.`,
    excluded.length > 0 && `${counted(excluded.length, "area was", "areas were")} excluded.`,
    `Mean squared errors are by the estimator “${mseName(mse.id, settings)}”${settings.spatial ? ", for that spatial model" : mse.id === "second-order" ? `, of ${method.secondOrderCitation}` : `, of ${mse.citation}`}.`,
    `The ${levelName(settings.level)} intervals are by the method “${interval.name}”: see ${interval.citation}${interval.hasCap ? "; their half-width is capped at that of the direct interval, or of the normal one where that is wider" : ""}.`,
    resamples && `The bootstrap had ${counted(settings.replicates, "replicate")}, from seed ${settings.seed}.`,
    benchmark &&
      benchmarked &&
      `Benchmarked estimates were adjusted by ${benchmark.method} so that their mean, weighted by ${benchmark.size}, is ${Number(benchmarked.target.toPrecision(6))}; errors and intervals are those of the estimates before benchmarking.`,
    flags && `Estimates are flagged as ${describeFlags(flags)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function usesSmoothing({ gvf, transform, effectiveSize }: AreaSettings): boolean {
  return gvf && !(transform === "arcsine" && effectiveSize);
}

/** Every setting that applies, as a name and a value. */
export function settingsList({ settings, fileName, covariatesFileName }: AreaResult): [string, string | number][] {
  const { records, join, benchmark, flags } = settings;
  const entries: Record<string, string | number | false | undefined> = {
    File: fileName,
    "Covariates file": covariatesFileName,
    "Its area column": join?.area,
    "Accepted matches": join?.matches.map(([from, to]) => `${from} = ${to}`).join("; "),
    Area: settings.area,
    Estimate: records ? quantityName(settings) : settings.estimate,
    Value: records?.value,
    "Poverty line": records?.indicator !== "mean" && records?.povertyLine,
    Weight: records?.weight,
    Strata: records?.strata,
    PSU: records?.psu,
    "Variance method": records?.varianceMethod,
    Uncertainty:
      !records &&
      settings.uncertainty &&
      `${settings.uncertainty} (${uncertaintyKinds.find(({ id }) => id === settings.uncertaintyKind)?.name.toLowerCase()})`,
    "Level of the margins": settings.uncertaintyKind === "moe" && settings.moeLevel,
    "Unit of the CVs": settings.uncertaintyKind === "cv" && settings.cvUnit,
    "Unit of values without %": settings.unmarkedUnit,
    "Decimal mark": settings.decimal,
    "Smoothed variances":
      usesSmoothing(settings) && `On the estimate${settings.gvfSize ? ` and log ${settings.gvfSize}` : ""}`,
    "A variance of zero": zeroVarianceRules.find(({ id }) => id === settings.zeroVariance)?.name,
    "Excluded areas": settings.excluded.join("; "),
    Intercept: settings.intercept ? "Yes" : "No",
    Covariates: settings.covariates.join("; "),
    Factors: settings.factors.join("; "),
    Scale: scaleOf(settings.transform).name,
    "Effective size": settings.transform === "arcsine" && (settings.effectiveSize ?? "From the variance"),
    "Area effects": settings.spatial && "Spatial (SAR)",
    "Method for A": methodName(settings.method),
    "MSE estimator": mseName(settings.mse[0], settings),
    Interval: intervalName(settings.interval[0]),
    Level: settings.level,
    Replicates: settings.replicates,
    Seed: settings.seed,
    Benchmarking:
      benchmark &&
      `By ${benchmark.method}, weighted by ${benchmark.size}, to ${benchmark.target ?? "the direct estimates’ mean"}`,
    Flags: flags && `Estimates are ${describeFlags(flags)}`,
  };
  return givenSettings(entries);
}
