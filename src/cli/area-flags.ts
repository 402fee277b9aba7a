import {
  type AreaSettings,
  checkSettings,
  defaultOptions,
  offeredMseEstimators,
  uncertaintyKinds,
  zeroVarianceRules,
} from "../analysis/area/settings";
import { type IntervalMethod, varianceMethods } from "../models/fay-herriot/estimators";
import { type Arguments, type Flag, usageError } from "./flags";
import { idSection } from "./help";
import { type Input, readInput, readJoin, secondFileFlags } from "./input";
import { readFlags, thresholdFlags } from "./threshold-flags";

const UNITS = ["fraction", "percent"] as const;

export const areaFlags: Flag[] = [
  { name: "area", value: "COLUMN", help: "The areas' names or codes" },
  { name: "estimate", value: "COLUMN", help: "The direct estimates" },
  { name: "variance", value: "COLUMN", help: "Their sampling variances; or give one of the next three" },
  { name: "se", value: "COLUMN", help: "Their standard errors" },
  { name: "cv", value: "COLUMN", help: "Their coefficients of variation" },
  { name: "moe", value: "COLUMN", help: "Their margins of error" },
  { name: "moe-level", value: "P", help: "The margins' confidence level, such as 0.9" },
  { name: "cv-unit", value: "fraction|percent", help: "The unit of CVs that have no % sign" },
  {
    name: "unmarked-unit",
    value: "fraction|percent",
    help: "When only one of the estimate and its uncertainty has a % sign, the other's unit",
  },
  { name: "join", value: "FILE", help: "A file of covariates, matched on the area. Areas only in it are predicted" },
  ...secondFileFlags("join"),
  { name: "exclude", value: "AREA,AREA", help: "Areas to leave out altogether. Write a comma in a name as \\," },
  { name: "gvf", help: "Smooth every variance by a generalised variance function of the estimate" },
  { name: "gvf-size", value: "COLUMN", help: "As --gvf, with the log of these sample sizes as a second regressor" },
  { name: "transform", value: "log|arcsine", help: "The scale to fit on. Results are transformed back" },
  {
    name: "effective-size",
    value: "COLUMN",
    help: "Effective sample sizes for the arcsine scale, in place of a variance",
  },
  { name: "covariates", value: "COLUMN,COLUMN", help: "Numeric covariates" },
  { name: "factors", value: "COLUMN,COLUMN", help: "Categorical covariates" },
  { name: "no-intercept", setting: "intercept", help: "Leave out the intercept" },
  { name: "truth", value: "COLUMN", help: "True values, to measure the estimates against" },
  { name: "method", value: "ID", help: `How to estimate A (default: ${defaultOptions.method})` },
  { name: "mse", value: "ID,ID", help: `MSE estimators; the first gives the CV (default: ${defaultOptions.mse[0]})` },
  { name: "interval", value: "ID,ID", help: `Intervals (default: ${defaultOptions.interval[0]})` },
  { name: "level", value: "P", help: `The intervals' level (default: ${defaultOptions.level})` },
  { name: "replicates", value: "N", help: `Bootstrap replicates (default: ${defaultOptions.replicates})` },
  {
    name: "zero-variance",
    value: "ID",
    help: `What to do with a variance of zero (default: ${defaultOptions.zeroVariance})`,
  },
];

export const publicationFlags: Flag[] = [
  { name: "benchmark", value: "ratio|difference", help: "Make the size-weighted mean of the estimates equal a target" },
  { name: "size", value: "COLUMN", help: "The areas' population sizes, or shares" },
  { name: "target", value: "X", help: "The target (default: the size-weighted mean of the direct estimates)" },
  ...thresholdFlags,
];

/** Flags that mean nothing without another. */
const COMPANIONS = {
  "moe-level": "moe",
  "cv-unit": "cv",
  "join-area": "join",
  "join-sheet": "join",
  "join-encoding": "join",
  match: "join",
  "accept-matches": "join",
  size: "benchmark",
  target: "benchmark",
};

export function areaReference(intervals: readonly IntervalMethod[]): string {
  return [
    idSection("Methods", varianceMethods),
    idSection("MSE estimators", offeredMseEstimators),
    idSection("Intervals", intervals),
    idSection("Zero variances", zeroVarianceRules),
  ].join("\n\n");
}

export function areaSettings(given: Arguments): AreaSettings {
  const area = given.required("area", "the column that names the areas");
  const estimate = given.required("estimate", "the column of direct estimates");
  const kinds = uncertaintyKinds.filter(({ id }) => given.has(id));
  const transform = given.choice("transform", ["none", "log", "arcsine"]) ?? "none";
  const effectiveSize = given.text("effective-size");
  if (effectiveSize && transform !== "arcsine") throw usageError("--effective-size needs --transform arcsine.");
  if (effectiveSize && (given.has("gvf") || given.has("gvf-size")))
    throw usageError("With --effective-size the variances are not used, so there is nothing to smooth.");
  if (kinds.length > 1 || (kinds.length === 0 && !effectiveSize))
    throw usageError("Give the estimates' uncertainty with exactly one of --variance, --se, --cv and --moe.");
  for (const [flag, companion] of Object.entries(COMPANIONS)) {
    if (given.has(flag) && !given.has(companion)) throw usageError(`--${flag} needs --${companion}.`);
  }
  const benchmark = given.choice("benchmark", ["ratio", "difference"]);
  const zeroVarianceIds = zeroVarianceRules.map(({ id }) => id);
  return {
    kind: "area",
    area,
    estimate,
    uncertainty: kinds.length > 0 ? given.required(kinds[0].id, "a column") : "",
    uncertaintyKind: kinds.at(0)?.id,
    join: given.has("join") ? readJoin(given, "join", area) : undefined,
    excluded: given.list("exclude") ?? [],
    gvf: given.has("gvf") || given.has("gvf-size"),
    gvfSize: given.text("gvf-size"),
    transform,
    effectiveSize,
    benchmark: benchmark && {
      method: benchmark,
      size: given.required("size", "the column of population sizes"),
      target: given.number("target"),
    },
    flags: readFlags(given),
    moeLevel: given.number("moe-level"),
    cvUnit: given.choice("cv-unit", UNITS),
    unmarkedUnit: given.choice("unmarked-unit", UNITS),
    decimal: given.choice("decimal", ["point", "comma"]),
    covariates: given.list("covariates") ?? [],
    factors: given.list("factors") ?? [],
    truth: given.text("truth"),
    intercept: !given.has("no-intercept"),
    method: given.text("method") ?? defaultOptions.method,
    mse: given.list("mse") ?? defaultOptions.mse,
    interval: given.list("interval") ?? (given.has("neighbours") ? ["normal"] : defaultOptions.interval),
    spatial: given.has("neighbours") || undefined,
    level: given.number("level") ?? defaultOptions.level,
    replicates: given.number("replicates") ?? defaultOptions.replicates,
    seed: given.number("seed") ?? defaultOptions.seed,
    zeroVariance: given.choice("zero-variance", zeroVarianceIds) ?? defaultOptions.zeroVariance,
  };
}

/** Reads the settings first, so that bad usage is refused before any file is opened. */
export function readAreaInput(given: Arguments): Promise<Input<AreaSettings>> {
  const settings = areaSettings(given);
  checkSettings(settings);
  return readInput(given, settings, "join");
}
