import { quoted } from "../tables/input-error";
import { cellError, type NumberOptions, readNumbers } from "../tables/number-column";
import { findColumn, type Table } from "../tables/table";

/** A column of sizes, which must be positive in the rows that need one. */
export function readSizes(
  table: Table,
  name: string,
  { decimal, setting = "" }: NumberOptions,
  isNeeded: (row: number) => boolean,
): Float64Array {
  const column = findColumn(table, name, setting);
  const { values } = readNumbers(table, column, { decimal, setting });
  const row = values.findIndex((value, place) => isNeeded(place) && !(value > 0));
  if (row < 0) return values;
  const what = column.cells[row] ? `${quoted(column.cells[row])} is not a positive size` : "a size is missing";
  throw cellError(
    table,
    column,
    row,
    "bad-size",
    `${what}. Fill in a number above zero, or exclude the area.`,
    setting,
  );
}
