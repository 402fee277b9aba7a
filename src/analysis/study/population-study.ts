import { byId } from "../../models/described";
import type { Presentation } from "../../studies/presentation";
import type { Table } from "../../tables/table";
import { finiteCell, type OutputColumn } from "../../tables/write-csv";
import type { StudyPlan } from "./plan";
import { populationParameters, type PopulationPreset, populationPresets } from "./population-presets";
import { designParameters, refuseParameters } from "./query";
import { QueryReader, type StudyQuery } from "./query-reader";
import { planSampling, readSamplingDesign, type SamplingDesign } from "./sampling-study";
import { planTwoFold, readTwoFoldDesign, type TwoFoldDesign } from "./two-fold-study";

export interface PopulationStudy {
  preset: PopulationPreset;
  design: SamplingDesign | TwoFoldDesign;
  runs: number;
}

/** Checks all that can be checked without the population. */
export function readPopulationStudy(query: StudyQuery): PopulationStudy {
  const preset = byId(populationPresets, query.preset ?? "");
  refuseParameters(query, [
    ...designParameters,
    ...populationParameters.filter((parameter) => !preset.parameters.includes(parameter)).map(({ name }) => name),
  ]);
  const read = new QueryReader(query);
  return {
    preset,
    design: (preset.id === "two-fold" ? readTwoFoldDesign : readSamplingDesign)(read, read.seed()),
    runs: read.runs(preset.runs),
  };
}

/** `file` is the population, for a design that has none built in. */
export function planPopulationStudy({ design }: PopulationStudy, file?: Table): StudyPlan<Presentation> {
  return design.kind === "sampling" ? planSampling(design, file) : planTwoFold(design);
}

export function planSeconds({ parts }: StudyPlan<unknown>, runs: number): number {
  return runs * parts.reduce((total, { seconds }) => total + seconds, 0);
}

/** Every key of any row is a column, so the experiments of one study share a table. */
export function presentationTable({ rows }: Presentation): { columns: OutputColumn[]; rowCount: number } {
  const keys = [...new Set(rows.flatMap(Object.keys))];
  const cellOf = (value: string | number = NaN): ReturnType<OutputColumn["cell"]> =>
    typeof value === "string" ? value : finiteCell(value);
  return { columns: keys.map((key) => ({ key, cell: (row) => cellOf(rows[row][key]) })), rowCount: rows.length };
}
