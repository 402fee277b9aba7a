import { areaColumns, surveyColumns } from "../../../analysis/area/starting-settings";
import type { ColumnProfile } from "../../../tables/column-profile";
import type { Choice } from "../../controls/SelectField";
import type { Work } from "../store";

/** The columns on offer: the first file's, those about the survey's areas, and those that may describe every area. */
export function columnsOf({ main, covariates, settings }: Work): Record<"file" | "survey" | "area", ColumnProfile[]> {
  const file = main.table.columns;
  return {
    file,
    survey: surveyColumns(file, settings),
    area: areaColumns(file, covariates?.table.columns ?? [], settings),
  };
}

/** With `none`, the first choice is to have no column. */
export function choicesOf(columns: ColumnProfile[], none?: string): Choice[] {
  return [...(none ? [{ id: "", name: none }] : []), ...columns.map(({ name }) => ({ id: name, name }))];
}
