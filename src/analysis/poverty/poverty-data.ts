import type { CensusSlice, NumberArray } from "../../models/poverty/census-slice";
import { extent, mean } from "../../numerics/summaries";
import { counted, errorIn, listed, quoted, type Warning } from "../../tables/input-error";
import { findColumn, type Table } from "../../tables/table";
import type { Workplace } from "../jobs";
import { describeUnmatched, type JoinReport, type JoinSettings, pairNames } from "../pairing";
import type { Term } from "../terms";
import { roughly } from "../unit-level/fit-warnings";
import { CensusFile, type ColumnRequest } from "./census-file";
import { type CensusColumn, type CensusLayout, heavyLosses } from "./census-layout";
import { compareCovariates, comparisonWarnings, type CovariateComparison } from "./comparison";
import { linkRecords, surveyIds } from "./link";
import { type PovertySurvey, readPovertySurvey } from "./poverty-survey";
import type { PovertySettings } from "./settings";

/** The survey and the census, matched. */
export interface PovertyData {
  survey: PovertySurvey;
  layout: CensusLayout;
  census: CensusSlice;
  comparisons: CovariateComparison[];
  join: JoinReport;
  warnings: Warning[];
}

export async function readPovertyData(
  surveyFile: Table,
  censusFile: CensusFile,
  settings: PovertySettings,
  join: JoinSettings,
  workplace: Workplace,
): Promise<PovertyData> {
  const { covariates, factors, householdSize, link, subarea, decimal } = settings;
  const survey = readPovertySurvey(surveyFile, settings);
  const fileName = censusFile.file.head.fileName;
  const requests: ColumnRequest[] = [
    ...covariates.map((name) => ({ name, setting: "covariates", as: "number" as const })),
    ...factors.map((name) => ({ name, setting: "factors", as: "category" as const })),
    ...(householdSize ? [{ name: householdSize, setting: "householdSize", as: "number" as const }] : []),
    ...(link ? [{ name: link, setting: "link", as: surveyIds(surveyFile, link) }] : []),
  ];
  const { layout, columns } = await censusFile.load({ area: join.area, subarea, decimal }, requests, workplace);
  const warnings = [...survey.warnings, ...layout.notes];
  const columnFor = (setting: string): CensusColumn | undefined =>
    columns[requests.findIndex((request) => request.setting === setting)];
  const sizes = completeSizes(
    fileName,
    layout,
    columns,
    requests,
    columnFor("householdSize"),
    settings.skipIncomplete,
    warnings,
  );

  if (householdSize && sizes) warnings.push(...sizeWarnings(fileName, householdSize, sizes));
  const explanatory = [...covariates, ...factors].map((name, place) => {
    const { values, levels } = columns[place];
    const source = findColumn(surveyFile, name, "covariates").name;
    return {
      values,
      terms: levels
        ? categoryTerms(fileName, columns[place], survey.terms, source, warnings)
        : survey.terms.findIndex((term) => term.source === source),
    };
  });
  const { report, ...places } = matchAreas(survey, layout, join, fileName, warnings);
  const { areaStarts, subareaStarts } = layout;
  const census: CensusSlice = { firstArea: 0, areaStarts, subareaStarts, ...places, columns: explanatory, sizes };
  const ids = columnFor("link");
  if (ids) census.records = linkRecords(survey, census, ids, fileName, warnings);
  const comparisons = compareCovariates(survey, census);
  return {
    survey,
    layout,
    census,
    comparisons,
    join: report,
    warnings: [...warnings, ...comparisonWarnings(comparisons)],
  };
}

/** The household sizes, with zero for a unit that lacks something. */
function completeSizes(
  fileName: string,
  { areaNames, areaStarts, subareaStarts }: CensusLayout,
  columns: CensusColumn[],
  requests: ColumnRequest[],
  sizes: CensusColumn | undefined,
  goesOn: boolean,
  warnings: Warning[],
): NumberArray | undefined {
  if (sizes?.firstNotPositive)
    throw errorIn(fileName, "bad-size", "a household’s size must be above zero. Correct it, or delete the row.", {
      row: sizes.firstNotPositive,
      column: sizes.name,
      setting: "householdSize",
    });
  const gappy = [...new Set(columns)].filter(({ firstGap }) => firstGap !== undefined);
  if (gappy.length === 0) return sizes?.values;
  const kept = sizes ? sizes.values.slice() : new Uint8Array(gappy[0].values.length).fill(1);
  for (const { values, levels } of gappy) {
    const gap = levels?.indexOf("");
    for (let unit = 0; unit < kept.length; unit++)
      if (values[unit] === gap || Number.isNaN(values[unit])) kept[unit] = 0;
  }
  let count = 0;
  for (const size of kept) count += Number(size === 0);
  if (count === 0) return kept;
  const lacking = `${counted(count, "household")} of ${kept.length.toLocaleString("en")} ${count > 1 ? "lack" : "lacks"} ${listed(gappy.map(({ name }) => quoted(name))).replace(/ and (?!.* and )/, " or ")}`;
  if (goesOn && count < kept.length) {
    const lost = areaNames.map((_, area) => {
      const own = kept.subarray(subareaStarts[areaStarts[area]], subareaStarts[areaStarts[area + 1]]);
      return own.filter((size) => size === 0).length / own.length;
    });
    warnings.push({
      code: "census-incomplete",
      message: `${fileName}: ${lacking}, and ${count > 1 ? "are" : "is"} left out. The estimates are for the rest.${heavyLosses(areaNames, lost)}`,
    });
    return kept;
  }
  const [{ name, firstGap }] = gappy;
  const { setting } = requests[columns.indexOf(gappy[0])];
  throw errorIn(
    fileName,
    "census-incomplete",
    `the value is missing, and nothing can be predicted without it. In all, ${lacking}. Fill them in, leave the column out, or go on without those households.`,
    { row: firstGap, column: name, setting: count < kept.length ? "skipIncomplete" : setting },
  );
}

/** A code for "unknown", such as 99, would pass for a household that outweighs its neighbours. */
function sizeWarnings(fileName: string, name: string, sizes: NumberArray): Warning[] {
  const [typical, [, largest]] = [mean(sizes), extent(sizes)];
  if (largest < 15 * typical) return [];
  return [
    {
      code: "huge-household",
      message: `${fileName}: ${quoted(name)} reaches ${roughly(largest)}, against a mean of ${roughly(typical)}. If that is a code for an unknown size, it distorts its area: empty those cells.`,
    },
  ];
}

/** The place in β of each of the census's categories; −1 for the first, which has none. */
function categoryTerms(
  fileName: string,
  { name, levels = [], firstRows }: CensusColumn,
  terms: Term[],
  source: string,
  warnings: Warning[],
): Int32Array {
  const known = terms.find((term) => term.source === source)?.levels ?? [];
  const stray = levels.findIndex((level) => level !== "" && !known.includes(level));
  if (stray >= 0) {
    const message = `the category ${quoted(levels[stray])} is in the census but not in the survey, which has ${listed(known.map(quoted))}. Spell them alike, merge it with another, or leave this factor out.`;
    throw errorIn(fileName, "unsampled-category", message, {
      row: firstRows?.[stray],
      column: name,
      setting: "factors",
    });
  }
  const unseen = known.filter((level) => !levels.includes(level));
  if (unseen.length > 0)
    warnings.push({
      code: "category-in-survey-only",
      message: `In ${quoted(name)}, the survey has ${listed(unseen.map(quoted))}, but the census does not. Check that both use the same categories.`,
    });
  return Int32Array.from(levels, (level) => terms.findIndex((term) => term.source === source && term.level === level));
}

function matchAreas(
  { names, subareaNames, model: { design } }: PovertySurvey,
  layout: CensusLayout,
  join: JoinSettings,
  fileName: string,
  warnings: Warning[],
): Pick<CensusSlice, "surveyAreas" | "surveySubareas"> & { report: JoinReport } {
  const { partners, report } = pairNames(names, layout.areaNames, join.matches);
  const [surveyAreas, surveySubareas] = [layout.areaNames, layout.subareaNames].map(({ length }) =>
    new Int32Array(length).fill(-1),
  );
  const strays: string[] = [];
  partners.forEach((partner, area) => {
    if (partner < 0) return;
    surveyAreas[partner] = area;
    const first = layout.areaStarts[partner];
    const places = new Map(
      layout.subareaNames.slice(first, layout.areaStarts[partner + 1]).map((name, place) => [name, first + place]),
    );
    for (let subarea = design.areaStarts[area]; subarea < design.areaStarts[area + 1]; subarea++) {
      const place = design.twoFold ? places.get(subareaNames[subarea]) : first;
      if (place === undefined) strays.push(quoted(subareaLabel(names[area], subareaNames[subarea])));
      else surveySubareas[place] = subarea;
    }
  });
  if (report.surveyOnly.length > 0) {
    const outcome =
      report.bothCount === 0
        ? "No area gains from its own sample, so these estimates are the regression’s alone. Check that both files name the areas in the same way."
        : "Their records help to fit the model, but they get no estimates.";
    warnings.push({ code: "unmatched-areas", message: `${describeUnmatched(report, fileName)} ${outcome}` });
  }
  if (strays.length > 0) {
    warnings.push({
      code: "unmatched-subareas",
      message: `${counted(strays.length, "subarea of the survey is", "subareas of the survey are")} not in ${fileName}: ${listed(strays, 5)}. Their records still count for their areas. Check that both files code subareas in the same way.`,
    });
  }
  return { surveyAreas, surveySubareas, report };
}

export function subareaLabel(area: string, subarea: string): string {
  return `${area} / ${subarea}`;
}
