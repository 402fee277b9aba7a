import { type Design, type DesignInput, makeDesign } from "../../models/fay-herriot/design";
import { type Scale, scaleOf } from "../../models/fay-herriot/scales";
import { DependentColumnError } from "../../numerics/orthonormal-basis";
import { counted, errorIn, quoted, UsageError, type Warning } from "../../tables/input-error";
import { readNumbers } from "../../tables/number-column";
import { findColumn, type Table } from "../../tables/table";
import { readAreaNames } from "../area-names";
import { dependenceError, readTerms } from "../terms";
import { type Observations, readObservations } from "./observations";
import type { AreaSettings } from "./settings";

/** A table, checked and turned into numbers. "Rows" are in the file's order; the model puts sampled areas first. */
export interface AreaData extends Observations {
  table: Table;
  fileName: string;
  names: string[];
  scale: Scale;
  truth?: Float64Array;
  terms: string[];
  /** The row of each of the model's areas, and the reverse. */
  rowOfArea: Uint32Array;
  areaOfRow: Uint32Array;
  input: DesignInput;
  design: Design;
  /** y, in the model's order. */
  response: Float64Array;
  warnings: Warning[];
}

export function readAreaData(file: Table, settings: AreaSettings): AreaData {
  const numbers = [settings.estimate, settings.uncertainty, ...settings.covariates];
  const table = { ...file, roles: { numbers, names: [settings.area, ...settings.factors] } };
  refuseSharedColumns(table, settings);
  const warnings = [...table.notes];
  const names = readAreaNames(table, settings.area);
  const observations = readObservations(table, names, settings, warnings);
  const { sampled } = observations;
  const terms = readTerms(table, settings, warnings);

  const rows = [...names.keys()];
  const sampledRows = rows.filter((row) => sampled[row]);
  const rowOfArea = Uint32Array.from([...sampledRows, ...rows.filter((row) => !sampled[row])]);
  const areaOfRow = new Uint32Array(rows.length);
  rowOfArea.forEach((row, area) => (areaOfRow[row] = area));
  if (sampledRows.length <= terms.length) {
    const cure = terms.length > 1 ? "Use fewer covariates, or add areas." : "Add areas.";
    const message = `there ${sampledRows.length === 1 ? "is" : "are"} ${counted(sampledRows.length, "sampled area")}, but a model with ${counted(terms.length, "coefficient")} needs at least ${terms.length + 1} areas. ${cure}`;
    throw errorIn(table.fileName, "too-few-areas", message, terms.length > 1 ? { setting: "covariates" } : {});
  }

  const inModelOrder = (values: Float64Array, count = rows.length): Float64Array =>
    new Float64Array(count).map((_, area) => values[rowOfArea[area]]);
  const input = {
    columns: terms.map((term) => inModelOrder(term.values)),
    variances: inModelOrder(observations.scaledVariance, sampledRows.length),
  };
  let design: Design;
  try {
    design = makeDesign(input);
  } catch (error) {
    throw error instanceof DependentColumnError ? dependenceError(table, terms, error) : error;
  }
  const truth = settings.truth
    ? readNumbers(table, findColumn(table, settings.truth, "truth"), { decimal: settings.decimal, setting: "truth" })
        .values
    : undefined;
  return {
    fileName: table.fileName,
    names,
    ...observations,
    table,
    scale: scaleOf(settings.transform),
    truth,
    terms: terms.map((term) => term.name),
    rowOfArea,
    areaOfRow,
    input,
    design,
    response: inModelOrder(observations.scaledDirect, sampledRows.length),
    warnings,
  };
}

/** From the model's order back to the file's. */
export function inRowOrder({ areaOfRow }: AreaData, values: Float64Array): Float64Array {
  return values.map((_, row) => values[areaOfRow[row]]);
}

/** An estimate regressed on itself fits perfectly, and would look like a triumph. */
function refuseSharedColumns(table: Table, settings: AreaSettings): void {
  const estimate = findColumn(table, settings.estimate, "estimate");
  const others = {
    area: [settings.area],
    uncertainty: [settings.uncertainty],
    covariates: settings.covariates,
    factors: settings.factors,
  };
  for (const [setting, names] of Object.entries(others)) {
    if (!names.some((name) => name && findColumn(table, name, setting) === estimate)) continue;
    const message = `${quoted(estimate.name)} holds the direct estimates, so it cannot play a second part. Choose another column.`;
    throw new UsageError("shared-column", message, { setting });
  }
}
