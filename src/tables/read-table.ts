import { decodeText, startsWith } from "./decode-text";
import { findTable } from "./find-table";
import { errorIn, type Warning } from "./input-error";
import { splitText } from "./split-text";
import type { Table } from "./table";

const MOST_BYTES = 400 * 2 ** 20;

/** Formats that are recognised by their first bytes, only to say what to do instead. */
const OTHER_FORMATS: readonly { signature: string; description: string }[] = [
  { signature: "PK\x03\x04", description: "a workbook or a zip archive" },
  { signature: "\xd0\xcf\x11\xe0", description: "an old or password-protected Excel workbook" },
  { signature: "<stata_dta>", description: "a Stata file" },
  { signature: "$FL2", description: "an SPSS file" },
  { signature: "\x1f\x8b", description: "a compressed file" },
  { signature: "%PDF", description: "a PDF document" },
];

/** Call before reading a file into memory. */
export function checkFileSize(fileName: string, byteCount: number): void {
  if (byteCount <= MOST_BYTES) return;
  const message = `the file is larger than the limit of ${MOST_BYTES / 2 ** 20} MB. Remove the columns that the analysis does not use.`;
  throw errorIn(fileName, "file-too-large", message);
}

/** The one door for every file: bytes → a grid of cells → a table. A new format only has to supply the grid. */
export function readTable(fileName: string, bytes: Uint8Array): Table {
  const other = OTHER_FORMATS.find(({ signature }) => startsWith(bytes, signature));
  if (other) {
    throw errorIn(
      fileName,
      "binary-file",
      `this is ${other.description}, not a text file. Save the table as CSV, and use that.`,
    );
  }
  const notes: Warning[] = [];
  const { rows, separator } = splitText(fileName, decodeText(fileName, bytes, notes));
  const table = findTable(fileName, rows, separator);
  return { ...table, notes: [...notes, ...table.notes] };
}
