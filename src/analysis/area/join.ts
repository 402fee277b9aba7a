import { counted, errorIn, listed, quoted } from "../../tables/input-error";
import { type LikelyMatch, likelyMatches } from "../../tables/match-names";
import { findColumn, lookUpColumn, pickRows, type Table } from "../../tables/table";
import { readAreaNames } from "./area-names";
import type { JoinSettings } from "./settings";

/** Which areas the two files share. */
export interface JoinReport {
  bothCount: number;
  surveyOnly: string[];
  /** These have no direct estimate, and are predicted. */
  covariatesOnly: string[];
  suggestions: LikelyMatch[];
}

interface Pairing {
  surveyNames: string[];
  /** For each row of the survey, its row among the covariates, or −1. */
  partners: number[];
  unpairedRows: number[];
  report: JoinReport;
}

/** Names pair when they are the same text, or when the user has accepted them as a match. */
export function pairAreas(survey: Table, covariates: Table, areaName: string, join: JoinSettings): Pairing {
  const surveyNames = readAreaNames(survey, areaName);
  const otherNames = readAreaNames(covariates, join.area, "joinArea");
  const rows = new Map(otherNames.map((name, row) => [name.normalize("NFC"), row]));
  const accepted = new Map(join.matches);
  const take = (name?: string): number => {
    const key = name?.normalize("NFC") ?? "";
    const row = rows.get(key) ?? -1;
    rows.delete(key);
    return row;
  };
  const partners = surveyNames.map(take).map((row, place) => (row >= 0 ? row : take(accepted.get(surveyNames[place]))));
  const unpairedRows = [...rows.values()];
  const surveyOnly = surveyNames.filter((_, row) => partners[row] < 0);
  const covariatesOnly = unpairedRows.map((row) => otherNames[row]);
  const report = {
    bothCount: surveyNames.length - surveyOnly.length,
    surveyOnly,
    covariatesOnly,
    suggestions: likelyMatches(surveyOnly, covariatesOnly),
  };
  return { surveyNames, partners, unpairedRows, report };
}

/** The survey's areas, then those that only the covariates have. `inUse` are the columns that every area needs. */
export function joinTables(
  survey: Table,
  covariates: Table,
  areaName: string,
  join: JoinSettings,
  inUse: string[],
): Table {
  const { surveyNames, partners, unpairedRows, report } = pairAreas(survey, covariates, areaName, join);
  const ownRows = [...surveyNames.keys(), ...unpairedRows.map(() => -1)];
  const otherRows = [...partners, ...unpairedRows];
  const [areaColumn, key] = [findColumn(survey, areaName, "area"), findColumn(covariates, join.area, "joinArea")];
  const origin = {
    fileName: covariates.fileName,
    layout: covariates.layout,
    rowNumbers: otherRows.map((row) => covariates.rowNumbers[row] ?? 0),
  };
  const table: Table = {
    ...survey,
    rowNumbers: ownRows.map((row) => survey.rowNumbers[row] ?? 0),
    columns: [
      ...survey.columns.map((column) =>
        column === areaColumn
          ? { name: column.name, cells: [...surveyNames, ...report.covariatesOnly] }
          : pickRows(column, ownRows),
      ),
      ...covariates.columns
        .filter((column) => column !== key)
        .map((column) => Object.assign(pickRows(column, otherRows), { origin })),
    ],
    notes: [
      ...survey.notes,
      ...covariates.notes.map((note) => ({ ...note, message: `${covariates.fileName}: ${note.message}` })),
    ],
  };
  const inBoth = inUse.filter(
    (name) => lookUpColumn(survey.columns, name) && findColumn(table, name, "covariates").origin,
  );
  if (inBoth.length > 0)
    table.notes.push({
      code: "column-in-both",
      message: `Both files have ${listed(inBoth.map(quoted))}. The values in ${covariates.fileName} are used.`,
    });
  if (report.surveyOnly.length === 0) return table;

  const { surveyOnly, suggestions } = report;
  const lacking = `${counted(surveyOnly.length, "area of the survey is", "areas of the survey are")} not in ${covariates.fileName}: ${listed(surveyOnly.map(quoted))}.`;
  const hint =
    suggestions.length > 0
      ? ` Likely matches are ${listed(
          suggestions.map(({ from, to }) => `${quoted(from)} with ${quoted(to)}`),
          5,
        )}.`
      : "";
  if (!inUse.some((name) => findColumn(table, name, "covariates").origin))
    return { ...table, notes: [...table.notes, { code: "unmatched-areas", message: lacking + hint }] };
  const cure =
    suggestions.length > 0
      ? "Accept the matches, correct the names, or exclude those areas."
      : "Correct the names, or exclude those areas.";
  throw errorIn(survey.fileName, "unmatched-areas", `${lacking}${hint} ${cure}`, {
    setting: suggestions.length > 0 ? "acceptMatches" : "exclude",
  });
}
