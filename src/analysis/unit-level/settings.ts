import type { Described } from "../../models/described";
import { UsageError } from "../../tables/input-error";
import type { DecimalMark } from "../../tables/number-text";
import { askForColumn, checkIds, checkLevel } from "../checks";
import { checkFlags, type Flags } from "../flags";
import type { MapSettings } from "../map/settings";
import type { JoinSettings } from "../pairing";

/** What the analyses that model records themselves have in common. An empty name is a part not yet given. */
export interface UnitLevelSettings {
  area: string;
  /** Present once the population or census file is. */
  join?: JoinSettings;
  covariates: string[];
  factors: string[];
  /** The first is the one to publish. */
  estimators: string[];
  level: number;
  flags?: Flags;
  map?: MapSettings;
  decimal?: DecimalMark;
}

/** `secondFile` says what the analysis needs besides the survey. */
export function checkUnitLevelSettings(
  settings: UnitLevelSettings,
  estimators: readonly Described[],
  secondFile: string,
): JoinSettings {
  const { area, join } = settings;
  if (!join) throw new UsageError("file-missing", `Open ${secondFile}.`);
  if (!area) askForColumn("area", "names each record’s area");
  if (!join.area) askForColumn("joinArea", "names the areas in the second file");
  checkIds(settings.estimators, estimators, "estimator", "estimators");
  checkLevel(settings.level, "The level", "level");
  checkFlags(settings.flags);
  return join;
}
