import { povertyEstimators } from "../../models/poverty/estimators";
import { povertyIndicators } from "../../models/poverty/indicators";
import { UsageError } from "../../tables/input-error";
import { nameKey } from "../../tables/table";
import { askForColumn, checkIds, checkWholeNumber } from "../checks";
import { limits } from "../limits";
import type { JoinSettings } from "../pairing";
import { checkUnitLevelSettings, type UnitLevelSettings } from "../unit-level/settings";

/** Poverty indicators from a survey and a census. */
export interface PovertySettings extends UnitLevelSettings {
  kind: "poverty";
  /** Under the same name in both files. Without it the model is one-fold. */
  subarea?: string;
  welfare: string;
  /** Survey weights serve the direct estimates and the median, not the model. */
  weight?: string;
  householdSize?: string;
  /** A unit's id in both files, so that EB can keep the sampled units' own welfare. */
  link?: string;
  /** An amount, or a share of the survey's weighted median. */
  line: { kind: "amount" | "share"; value?: number };
  shift: number;
  indicators: string[];
  censuses: number;
  /** 0 for no bootstrap. */
  replicates: number;
  seed: number;
  by: "area" | "subarea";
  /** Leave out census units that lack a covariate. */
  skipIncomplete: boolean;
}

export const defaultPoverty: PovertySettings = {
  kind: "poverty",
  area: "",
  welfare: "",
  covariates: [],
  factors: [],
  line: { kind: "share", value: 0.6 },
  shift: 0,
  indicators: povertyIndicators.flatMap(({ id, needsRanks }) => (needsRanks ? [] : id)),
  estimators: ["eb"],
  censuses: 200,
  replicates: 0,
  seed: 1,
  by: "area",
  skipIncomplete: false,
  level: 0.95,
};

export const USUAL_REPLICATES = 100;

export function checkPovertySettings(settings: PovertySettings): JoinSettings {
  const join = checkUnitLevelSettings(
    settings,
    povertyEstimators,
    "the census, with a row for each household and the survey’s covariates under the same names",
  );
  const { line, replicates, subarea } = settings;
  if (!settings.welfare) askForColumn("welfare", "holds income or consumption");
  checkIds(settings.indicators, povertyIndicators, "indicator", "indicators");
  if (!(line.value !== undefined && line.value > 0))
    throw new UsageError("line-missing", "Give a poverty line above zero.", { setting: "line" });
  if (line.kind === "share" && line.value > 5)
    throw new UsageError("out-of-range", `The line is ${line.value} times the median. Give a fraction, such as 0.6.`, {
      setting: "line",
    });
  if (settings.by === "subarea" && !subarea) askForColumn("subarea", "names the subareas");
  if (subarea && nameKey(subarea) === nameKey(settings.area))
    throw new UsageError("shared-column", "The areas and the subareas are the same column. Choose another, or none.", {
      setting: "subarea",
    });
  checkWholeNumber(settings.censuses, 2, limits.censuses, "The number of censuses", "censuses");
  if (replicates !== 0) checkWholeNumber(replicates, 2, limits.replicates, "The number of replicates", "replicates");
  checkWholeNumber(settings.seed, 0, limits.seed, "The seed", "seed");
  return join;
}
