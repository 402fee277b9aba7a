import { isMissingMark, type NumberText, readNumberText } from "./number-text";
import { asNames, sliceCells, type Table } from "./table";

/** What a column looks like, from its first rows: enough to guess its role, never to compute with. */
export interface ColumnProfile {
  name: string;
  /** Most cells that are not missing are numbers. */
  numeric: boolean;
  whole: boolean;
  /** It runs 1, 2, 3, … */
  counter: boolean;
  sampleSize: number;
  distinctCount: number;
  missingCount: number;
}

const SAMPLE_ROWS = 5000;

export function profileColumns(table: Table): ColumnProfile[] {
  return table.columns.map((column) => {
    const { name } = column;
    const sample = asNames(column, sliceCells(column, 0, SAMPLE_ROWS));
    const present = sample.filter((cell) => !isMissingMark(cell));
    const numbers = present.map(readNumberText).filter((reading): reading is NumberText => reading !== undefined);
    const numeric = numbers.length > present.length / 2;
    return {
      name,
      numeric,
      whole: numeric && numbers.every(({ point, comma }) => Number.isInteger(point) && point === comma),
      counter: sample.every((cell, row) => Number(cell) === row + 1),
      sampleSize: sample.length,
      distinctCount: new Set(sample).size,
      missingCount: sample.length - present.length,
    };
  });
}
