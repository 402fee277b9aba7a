import { byId, type Described } from "../../models/described";
import { listed } from "../../tables/input-error";
import type { OutputColumn } from "../../tables/write-csv";
import { describeFlags } from "../flags";
import { givenSettings, type SettingsList } from "../given-settings";
import type { Formula } from "../terms";
import type { UnitLevelParts } from "./result";
import type { UnitLevelSettings } from "./settings";

/** What the command, the workbook and the report need of a result, whatever its kind. */
export interface Publication {
  title: string;
  /** A paragraph that cites what was used and nothing else. */
  methods: string;
  settings: SettingsList;
  /** The command's output. Programs depend on these columns' names. */
  columns: OutputColumn[];
  rowCount: number;
}

export function describeFormula({ intercept, covariates, factors }: Formula): string {
  return listed(
    [...(intercept ? ["an intercept"] : []), ...covariates, ...factors.map((name) => `${name} (categorical)`)],
    Infinity,
  );
}

export function commonSettings(
  { fileName, covariatesFileName }: UnitLevelParts,
  settings: UnitLevelSettings,
  estimators: readonly Described[],
): Parameters<typeof givenSettings>[0] {
  return {
    Survey: fileName,
    "Second file": covariatesFileName,
    Area: settings.area,
    "Its column in the second file": settings.join?.area,
    "Accepted matches": settings.join?.matches.map(([from, to]) => `${from} = ${to}`).join("; "),
    "Decimal mark": settings.decimal,
    Covariates: settings.covariates.join("; "),
    Factors: settings.factors.join("; "),
    Estimators: settings.estimators.map((id) => byId(estimators, id).name).join("; "),
    Level: settings.level,
    Flags: settings.flags && `Estimates are ${describeFlags(settings.flags)}`,
  };
}
