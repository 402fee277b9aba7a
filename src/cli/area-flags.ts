import {
  type AreaSettings,
  defaultOptions,
  offeredMseEstimators,
  uncertaintyKinds,
  zeroVarianceRules,
} from "../analysis/area/settings";
import { type IntervalMethod, varianceMethods } from "../models/fay-herriot/estimators";
import { type Arguments, type Flag, usageError } from "./flags";
import { idSection } from "./help";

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
  { name: "decimal", value: "point|comma", help: "The decimal mark, where the file leaves it in doubt" },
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
  if (kinds.length !== 1)
    throw usageError("Give the estimates' uncertainty with exactly one of --variance, --se, --cv and --moe.");
  const zeroVarianceIds = zeroVarianceRules.map(({ id }) => id);
  return {
    area,
    estimate,
    uncertainty: given.required(kinds[0].id, "a column"),
    uncertaintyKind: kinds[0].id,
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
    interval: given.list("interval") ?? defaultOptions.interval,
    level: given.number("level") ?? defaultOptions.level,
    replicates: given.number("replicates") ?? defaultOptions.replicates,
    seed: given.number("seed") ?? defaultOptions.seed,
    zeroVariance: given.choice("zero-variance", zeroVarianceIds) ?? defaultOptions.zeroVariance,
  };
}
