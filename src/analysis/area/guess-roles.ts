import type { ColumnProfile } from "../../tables/column-profile";
import type { Roles, UncertaintyKind } from "./settings";

const anyOf = (list: string): RegExp => new RegExp(`(?:^| )(?:${list})(?: |$)`);

/** In order of preference, when a file gives the uncertainty in several forms. */
const UNCERTAINTY_WORDS: [UncertaintyKind, RegExp][] = [
  ["variance", anyOf("var|variance|varianz|varianza|vardir|psi|ψ|vi|^v$")],
  ["cv", anyOf("rse|relative standard error")],
  ["se", anyOf("se|s e|sei|sd|stderr|std ?(?:err|error|dev)|standard (?:error|deviation)")],
  ["moe", anyOf("moe|margin")],
  ["cv", anyOf("cv|coefficient of variation")],
];
const AREA_WORDS = anyOf(
  "area|areas|domain|district|county|state|region|province|municipality|commune|tract|geography|geoid|fips|name|cname|id|code",
);
const DIRECT_WORDS = anyOf("direct|dir|estimate|est|yi|^y$");
const OUTCOME_WORDS = anyOf("mean|rate|prevalence|proportion");
const TRUTH_WORDS = anyOf("truth|true");
const SIZE_WORDS = anyOf("^n$|^ni$|^nd$|^n |sample|sampled|samp|^size$|^weights?$|neff");
/** Columns that are worked out from the estimate, and so must not explain it. */
const DERIVED_WORDS = anyOf(
  "lower|upper|low|high|lo|hi|ci|lci|uci|lcl|ucl|lb|ub|ll|ul|mse|rmse|eblup|deff|rank|synthetic|shrinkage",
);
const CODE_WORDS = anyOf("id|code|fips|geoid|index|^column \\d+$");
const GROUP_WORDS = anyOf("area|region|zone|group|type|class|category|stratum|state|province|division");
/** Fewer areas than this for each coefficient, and the choice of covariates is left to the user. */
const AREAS_PER_COEFFICIENT = 3;

/** "Var_MeanIncome2" → "var mean income 2" */
function words({ name }: ColumnProfile): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, "$1$3 $2$4")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

const named = (pattern: RegExp) => (column: ColumnProfile) => pattern.test(words(column));

export function guessUncertaintyKind(column: ColumnProfile): UncertaintyKind | undefined {
  // "var1", "var2", … are a statistics package's unnamed variables.
  if (/^(?:var|v) \d+$/.test(words(column))) return undefined;
  return UNCERTAINTY_WORDS.find(([, pattern]) => pattern.test(words(column)))?.[0];
}

/** A numeric column is a category only if it looks like a group's code. */
export function looksCategorical(column: ColumnProfile): boolean {
  return (
    !column.numeric ||
    (column.whole && column.distinctCount <= Math.min(60, column.sampleSize / 3) && named(GROUP_WORDS)(column))
  );
}

/**
 * Guesses from names and values. An uncertainty column is never guessed from values alone:
 * a standard error taken for a variance gives wrong numbers that look right.
 */
export function guessRoles(columns: ColumnProfile[]): Roles {
  const area = guessArea(columns);
  const numbers = columns.filter((column) => column.numeric && column !== area);
  const uncertainties = numbers.filter(guessUncertaintyKind);
  const truth = numbers.find(named(TRUTH_WORDS));
  const isSetAside = (column: ColumnProfile): boolean =>
    column === area ||
    column === truth ||
    column.counter ||
    uncertainties.includes(column) ||
    [SIZE_WORDS, DERIVED_WORDS].some((pattern) => named(pattern)(column)) ||
    (named(CODE_WORDS)(column) && !looksCategorical(column));
  const candidates = numbers.filter((column) => !isSetAside(column) && !looksCategorical(column));

  // "Var_Mean" belongs to "Mean". A column with an uncertainty of its own is a survey estimate, not a covariate.
  const uncertaintiesOf = (column: ColumnProfile): ColumnProfile[] =>
    uncertainties.filter((other) => ` ${words(other)} `.includes(` ${words(column)} `));
  const estimate =
    candidates.find((column) => uncertaintiesOf(column).length > 0) ??
    candidates.find(named(DIRECT_WORDS)) ??
    candidates.find(
      (column) => uncertainties.includes(columns[columns.indexOf(column) + 1]) && named(OUTCOME_WORDS)(column),
    ) ??
    candidates.at(0);
  const own = estimate ? uncertaintiesOf(estimate) : [];
  const preference = (column: ColumnProfile): number =>
    ["variance", "se", "moe", "cv"].indexOf(guessUncertaintyKind(column) ?? "");
  const uncertainty = (own.length > 0 ? own : uncertainties)
    .toSorted((left, right) => preference(left) - preference(right))
    .at(0);

  const explanatory = columns.filter(
    (column) =>
      column !== estimate && !isSetAside(column) && uncertaintiesOf(column).length === 0 && column.distinctCount > 1,
  );
  const areaCount = columns[0].sampleSize - (estimate?.missingCount ?? 0);
  return {
    area: area?.name ?? "",
    estimate: estimate?.name ?? "",
    uncertainty: uncertainty?.name ?? "",
    uncertaintyKind: uncertainty && guessUncertaintyKind(uncertainty),
    truth: truth?.name,
    ...guessFormula(uncertainty ? explanatory : [], areaCount),
  };
}

/** Nearly unique is enough, so that a repeated area is reported as that, and not as a missing area column. */
function guessArea(columns: ColumnProfile[]): ColumnProfile | undefined {
  const score = (column: ColumnProfile): number =>
    (named(AREA_WORDS)(column) ? 2 : 0) +
    (column.numeric ? 0 : 3) +
    (column.counter ? 1 : 0) +
    (column === columns[0] ? 0.5 : 0);
  return columns
    .filter(
      (column) =>
        (!column.numeric || column.whole) && column.distinctCount >= 0.75 * column.sampleSize && score(column) > 0,
    )
    .toSorted((left, right) => score(right) - score(left))
    .at(0);
}

function guessFormula(columns: ColumnProfile[], areaCount: number): Pick<Roles, "covariates" | "factors"> {
  const room = Math.min(30, areaCount / AREAS_PER_COEFFICIENT - 1);
  const covariates = columns.filter((column) => !looksCategorical(column));
  if (covariates.length > room) return { covariates: [], factors: [] };
  // One factor at most: a second is often the first under another name, or nested in it.
  const factor = columns.find(
    (column) =>
      looksCategorical(column) &&
      column.missingCount <= 0.1 * column.sampleSize &&
      covariates.length + column.distinctCount - 1 <= Math.min(room, 15),
  );
  return { covariates: covariates.map((column) => column.name), factors: factor ? [factor.name] : [] };
}
