import { byId } from "../../models/described";
import { povertyEstimators } from "../../models/poverty/estimators";
import { povertyIndicators } from "../../models/poverty/indicators";
import { counted } from "../../tables/input-error";
import { numberColumn, type OutputColumn } from "../../tables/write-csv";
import { levelName } from "../area/estimator-names";
import { describeFlags, flagNames } from "../flags";
import { givenSettings } from "../given-settings";
import { commonSettings, describeFormula, type Publication } from "../unit-level/publication";
import type { Estimates } from "../unit-level/result";
import type { PovertyResult } from "./result";

/** A column's name in the command's output: `fgt0_eb`, `mse_fgt0_eb`. */
export function povertyKey(part: string, indicator: string, estimator: string): string {
  return `${part === "estimate" ? "" : `${part}_`}${indicator}_${estimator}`;
}

export function publishPoverty(result: PovertyResult): Publication {
  const { settings, names, line } = result;
  return {
    title: `Poverty estimates by ${settings[settings.by]}`,
    methods: povertyMethods(result),
    settings: givenSettings({
      ...commonSettings(result, settings, povertyEstimators),
      Subarea: settings.subarea,
      Welfare: settings.welfare,
      Shift: settings.shift,
      "Poverty line": line,
      "As a share of the median": settings.line.kind === "share" && settings.line.value,
      "Survey weight": settings.weight,
      "Household size": settings.householdSize,
      Link: settings.link,
      "Simulated censuses": settings.censuses,
      Replicates: settings.replicates,
      Seed: settings.seed,
    }),
    columns: povertyColumns(result),
    rowCount: names.length,
  };
}

function povertyColumns({ names, codes, counts, sizes, quantities }: PovertyResult): OutputColumn[] {
  const columnsOf = (
    part: string,
    values: (estimates: Estimates) => Float64Array | undefined,
    withDirect = false,
  ): OutputColumn[] =>
    quantities.flatMap(({ id, direct, estimators }) =>
      [...estimators, ...(withDirect ? [direct] : [])].flatMap((estimates) => {
        const figures = values(estimates);
        return figures ? numberColumn(povertyKey(part, id, estimates.id), figures) : [];
      }),
    );
  return [
    { key: "area", cell: (row) => (codes?.areas ?? names)[row] },
    ...(codes ? [{ key: "subarea", cell: (row: number) => codes.subareas[row] }] : []),
    numberColumn("n", counts),
    numberColumn("size", sizes),
    ...(["estimate", "mse"] as const).flatMap((part) => columnsOf(part, (estimates) => estimates[part], true)),
    ...(["lower", "upper"] as const).flatMap((part) => columnsOf(part, (estimates) => estimates[part])),
    ...columnsOf("census_variance", ({ censusVariance }) => censusVariance),
    ...quantities.flatMap(({ id, flags }) =>
      flags ? { key: `flag_${id}`, cell: (row: number) => flagNames[flags[row]] } : [],
    ),
  ];
}

function povertyMethods({ settings, recordCount, censusCount, line, fits, quantities }: PovertyResult): string {
  const { subarea, replicates, flags, householdSize } = settings;
  const estimators = settings.estimators.map((id) => byId(povertyEstimators, id));
  const simulates =
    estimators.some(({ isNormal }) => !isNormal) || quantities.some(({ id }) => byId(povertyIndicators, id).needsRanks);
  const sentences = [
    `A ${subarea ? "two" : "one"}-fold nested error model for ${fits[0].response}, with ${describeFormula({ ...settings, intercept: true })}, and random effects for ${settings.area}${subarea ? ` and ${subarea}` : ""}, was fitted without design weights to ${counted(recordCount, "survey record")}, and applied to ${counted(censusCount, "census record")}${householdSize ? `, weighted by ${householdSize}` : ""}.`,
    `The poverty line was ${Number(line.toPrecision(6))}${settings.line.kind === "share" ? `, which is ${levelName(settings.line.value ?? NaN)} of the survey’s weighted median and was treated as fixed` : ""}; poverty indicators are those of Foster, Greer and Thorbecke (1984).`,
    ...estimators.map(
      ({ name, citation, isNormal }) =>
        `${name} follows ${citation.replace("; ", " and ")}, fitted by ${isNormal ? "REML" : "least squares"}${isNormal && settings.link ? ", with sampled units keeping their observed welfare" : ""}.`,
    ),
    simulates &&
      `Simulated estimates average ${counted(settings.censuses, "census", "censuses")}, from seed ${settings.seed}.`,
    replicates > 0 &&
      `MSEs are from a bootstrap of ${counted(replicates, "replicate")}, from seed ${settings.seed}, which refits the model in each; the ${levelName(settings.level)} intervals are normal ones.`,
    replicates > 0 && flags && `${estimators[0].name} estimates are flagged as ${describeFlags(flags)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
