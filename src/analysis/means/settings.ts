import { byId } from "../../models/described";
import { meanEstimators } from "../../models/nested-error/estimators";
import { UsageError } from "../../tables/input-error";
import { askForColumn, checkHasTerms } from "../checks";
import type { JoinSettings } from "../pairing";
import { checkUnitLevelSettings, type UnitLevelSettings } from "../unit-level/settings";

/** Area means from survey records and a population file. */
export interface MeansSettings extends UnitLevelSettings {
  kind: "means";
  /** The study variables. */
  values: string[];
  /** The population file's column of sizes. Without one, that file has a row for each unit. */
  size?: string;
  intercept: boolean;
  randomIntercept: boolean;
  randomSlope?: string;
  /** The variables that multi-purpose weights come from; if none, the study variables. */
  weightsFrom: string[];
  /** Go on without estimates for sampled areas that the population file lacks. */
  skipUnmatched: boolean;
}

export const defaultMeans: MeansSettings = {
  kind: "means",
  area: "",
  values: [],
  covariates: [],
  factors: [],
  intercept: true,
  randomIntercept: true,
  estimators: ["eblup", "mbd0"],
  weightsFrom: [],
  skipUnmatched: false,
  level: 0.95,
};

export function checkMeansSettings(settings: MeansSettings): JoinSettings {
  const join = checkUnitLevelSettings(
    settings,
    meanEstimators,
    "the population file, with each area’s size and the means of its covariates",
  );
  if (settings.values.length === 0) askForColumn("values", "holds the value to estimate");
  if (settings.size === "") askForColumn("size", "holds the areas’ population sizes");
  if (settings.randomSlope === "") askForColumn("randomSlope", "has the random slope");
  checkHasTerms(settings);
  if (!settings.randomIntercept && !settings.randomSlope) {
    throw new UsageError(
      "no-random-effect",
      "Without a random intercept the model needs a random slope. Choose its column, or keep the intercept.",
      { setting: "randomSlope" },
    );
  }
  return join;
}

/** The variables behind the multi-purpose weights, if any such weights are wanted. */
export function weightingVariables({ estimators, weightsFrom, values }: MeansSettings): string[] {
  if (!estimators.some((id) => byId(meanEstimators, id).multiPurpose)) return [];
  return weightsFrom.length > 0 ? weightsFrom : values;
}
