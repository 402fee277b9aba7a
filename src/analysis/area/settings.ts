import { intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { quoted, UsageError } from "../../tables/input-error";
import type { DecimalMark } from "../../tables/number-text";
import { askForColumn, checkHasTerms, checkIds, checkLevel, checkWholeNumber } from "../checks";
import { checkFlags, type Flags } from "../flags";
import { limits } from "../limits";
import type { MapSettings } from "../map/settings";
import type { JoinSettings } from "../pairing";
import { checkRecordSettings, type RecordSettings } from "../records/settings";
import { checkSpatialSettings } from "./spatial/settings";

export type Unit = "fraction" | "percent";

export const uncertaintyKinds = [
  { id: "variance", name: "Variance" },
  { id: "se", name: "Standard error" },
  { id: "cv", name: "Coefficient of variation" },
  { id: "moe", name: "Margin of error" },
] as const;

export const zeroVarianceRules = [
  {
    id: "unsampled",
    name: "Treat as unsampled",
    hint: "Leave the area out of the fit, and predict it from its covariates.",
  },
  {
    id: "smooth",
    name: "Use a smoothed variance",
    hint: "Take the variance that other areas with such an estimate have.",
  },
  {
    id: "exact",
    name: "Treat as exact",
    hint: "Keep the direct estimate, with no error. Right only for a full count.",
  },
] as const;

export type UncertaintyKind = (typeof uncertaintyKinds)[number]["id"];
export type ZeroVarianceRule = (typeof zeroVarianceRules)[number]["id"];

/** Which column plays which part, and how its numbers are written. An empty name is a part not yet given. */
export interface Roles {
  area: string;
  estimate: string;
  uncertainty: string;
  /** Never assumed: a standard error taken for a variance gives wrong numbers that look right. */
  uncertaintyKind?: UncertaintyKind;
  covariates: string[];
  factors: string[];
  /** The true values, where a census or a simulation gives them. */
  truth?: string;
  moeLevel?: number;
  cvUnit?: Unit;
  /** The unit of whichever of the estimate and its uncertainty has no % sign, when the other has. */
  unmarkedUnit?: Unit;
  decimal?: DecimalMark;
}

export interface Benchmark {
  method: "ratio" | "difference";
  size: string;
  /** By default, the size-weighted mean of the direct estimates. */
  target?: number;
}

export interface Options {
  kind: "area";
  /** The file holds survey records, and the estimate and its variance are worked out from them. */
  records?: RecordSettings;
  join?: JoinSettings;
  excluded: string[];
  /** Smooth every variance, on the estimate and perhaps the log of a column of sample sizes. */
  gvf: boolean;
  gvfSize?: string;
  transform: "none" | "log" | "arcsine";
  /** For the arcsine scale. Without it, the size is the one that the variance implies. */
  effectiveSize?: string;
  benchmark?: Benchmark;
  flags?: Flags;
  map?: MapSettings;
  /** Let neighbours' effects be correlated. They come from a list if one is open, and else from the map. */
  spatial?: boolean;
  intercept: boolean;
  method: string;
  /** The first is the one to publish: the CV comes from it. */
  mse: string[];
  interval: string[];
  level: number;
  replicates: number;
  seed: number;
  zeroVariance: ZeroVarianceRule;
}

export type AreaSettings = Roles & Options;

export const defaultOptions: Options = {
  kind: "area",
  excluded: [],
  gvf: false,
  transform: "none",
  intercept: true,
  method: "reml",
  mse: ["second-order"],
  interval: ["corrected"],
  level: 0.95,
  replicates: 1000,
  seed: 1,
  zeroVariance: "unsampled",
};

export const offeredMseEstimators = mseEstimators.filter((estimator) => !estimator.studiesOnly);

export function checkEstimatorIds({ method, mse, interval }: Options): void {
  checkIds([method], varianceMethods, "method", "method");
  checkIds(mse, offeredMseEstimators, "MSE estimator", "mse");
  checkIds(interval, intervalMethods, "interval", "interval");
}

function checkRoles(settings: AreaSettings): void {
  if (!settings.area) askForColumn("area", "names the areas");
  if (settings.records) checkRecordSettings(settings.records);
  if (!settings.estimate) askForColumn("estimate", "holds the direct estimates");
  if (!settings.uncertainty && !(settings.transform === "arcsine" && settings.effectiveSize))
    askForColumn("uncertainty", "holds their variances or standard errors");
  if (settings.uncertainty && !settings.uncertaintyKind) {
    const message = `Say whether ${quoted(settings.uncertainty)} holds variances, standard errors, CVs or margins of error.`;
    throw new UsageError("kind-missing", message, { setting: "uncertaintyKind" });
  }
  if (settings.join?.area === "") askForColumn("joinArea", "names the areas in the covariates file");
  if (settings.benchmark?.size === "") askForColumn("size", "holds the areas' population sizes, to benchmark by");
}

/** Everything that can be checked without the data. */
export function checkSettings(settings: AreaSettings): void {
  checkRoles(settings);
  checkEstimatorIds(settings);
  checkSpatialSettings(settings);
  checkFlags(settings.flags);
  checkIds([settings.zeroVariance], zeroVarianceRules, "rule for a zero variance", "zeroVariance");
  checkLevel(settings.level, "The level", "level");
  checkWholeNumber(settings.replicates, 2, limits.replicates, "The number of replicates", "replicates");
  checkWholeNumber(settings.seed, 0, limits.seed, "The seed", "seed");
  if (settings.uncertaintyKind === "moe") {
    if (settings.moeLevel === undefined) {
      const message =
        "Say what confidence level the margins of error have. The US Census Bureau's is 90 %; most others use 95 %.";
      throw new UsageError("moe-level-missing", message, { setting: "moeLevel" });
    }
    checkLevel(settings.moeLevel, "The margins' level", "moeLevel");
  }
  checkHasTerms(settings);
}
