import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readSheets from "read-excel-file/universal";
import { errorIn, InputError, listed, quoted } from "./input-error";
import { exactText } from "./number-text";
import { lookUpColumn, type ReadOptions, type Table } from "./table";
import { TableBuilder } from "./table-builder";

const MOST_UNPACKED_BYTES = 300 * 2 ** 20;
/** The library fills in a sheet's whole rectangle, so one stray cell far away can cost gigabytes. */
const MOST_CELLS = 30_000_000;

export async function readWorkbook(fileName: string, bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  let sheets: { name: string; data: unknown[][] }[];
  try {
    sheets = (await readSheets(repack(fileName, bytes))).map(({ sheet, data }) => ({ name: sheet, data }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw errorIn(
      fileName,
      "damaged-file",
      "this workbook is damaged, or is not an .xlsx file. Open it in a spreadsheet and save it again as .xlsx or CSV.",
    );
  }

  const names = sheets.map(({ name }) => name);
  const withData = sheets.filter(
    ({ data }) => data.filter((row) => row.some((cell) => typeof cell === "number")).length >= 3,
  );
  const sheet =
    options.sheet === undefined
      ? (withData.at(0) ?? sheets.find(({ data }) => data.length > 0) ?? sheets.at(0))
      : lookUpColumn(sheets, options.sheet);
  if (!sheet)
    throw errorIn(
      fileName,
      "unknown-sheet",
      `there is no sheet ${quoted(options.sheet ?? "")}. Choose from ${listed(names.map(quoted), 20)}.`,
      { setting: "sheet" },
    );

  const builder = new TableBuilder(fileName, { ...options, format: "workbook", sheet: sheet.name, sheets: names });
  for (const row of sheet.data) builder.add(row.map(cellText));
  const table = builder.finish();
  if (options.sheet === undefined && withData.length > 1) {
    table.notes.unshift({
      code: "sheet-assumed",
      message: `The sheet ${quoted(sheet.name)} was read. The others are ${listed(names.filter((name) => name !== sheet.name).map(quoted))}.`,
    });
  }
  return table;
}

function cellText(cell: unknown): string {
  if (typeof cell === "number") return exactText(cell);
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().replace("T00:00:00.000Z", "");
  return String(cell ?? "")
    .replaceAll("\0", "")
    .replaceAll("\u00a0", " ");
}

/** Unpacks within the limits, and hands the library an uncompressed copy that it can read without threads of its own. */
function repack(fileName: string, bytes: Uint8Array): ArrayBuffer {
  const tooLarge = (what: string): InputError =>
    errorIn(fileName, "file-too-large", `${what}. Save the table alone as CSV, and use that.`);
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      unpacked += originalSize;
      if (unpacked > MOST_UNPACKED_BYTES)
        throw tooLarge(`the workbook unpacks to more than the limit of ${MOST_UNPACKED_BYTES / 2 ** 20} MB`);
      return true;
    },
  });
  if (!Object.keys(parts).some((name) => name.endsWith("workbook.xml"))) {
    throw errorIn(
      fileName,
      "binary-file",
      "this is a zip archive or an OpenDocument file, not an .xlsx workbook. Unpack it, or save the table as CSV or .xlsx.",
    );
  }
  let cells = 0;
  for (const name of Object.keys(parts).filter((part) => part.includes("worksheets/"))) {
    const xml = strFromU8(parts[name])
      // Cells and rows with formatting but no value can run to the sheet's last row.
      .replace(/<c r="\w+"[^<>]*\/>/g, "")
      .replace(/<row [^<>]*(?:\/>|><\/row>)/g, (row) => (row.includes(' r="') ? "" : row))
      // The library reads an error such as #DIV/0! as an empty cell, which would pass for a missing value.
      .replace(/(<(?:\w+:)?c [^<>]*)t="e"/g, '$1t="str"');
    cells += rectangleSize(xml);
    if (cells > MOST_CELLS) throw tooLarge(`the sheets span more than ${MOST_CELLS.toLocaleString("en")} cells`);
    parts[name] = strToU8(xml);
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function rectangleSize(xml: string): number {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(/ r="([A-Z]*)(\d+)"/g)) {
    rows = Math.max(rows, Number(digits));
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
  }
  return rows * columns;
}
