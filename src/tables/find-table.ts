import { counted, errorIn, listed, quoted, type Warning } from "./input-error";
import { isMissingMark, looksLikeNumber } from "./number-text";
import { nameKey, type Table } from "./table";

interface Row {
  number: number;
  cells: string[];
}

const SAMPLE_ROWS = 200;
const NOTE_OPENING = /^(?:[#*†‡©`]|[([]\w[)\]]\s|\d+[)/]\s)|^\p{L}[\p{L} ]*:(?:\s|$)|^(?:source|note|footnote)s?\b/iu;
const TOTAL = /^(?:grand )?totals?:?$/i;

/** Finds the header and the data in a grid of cells, from any format. What it sets aside, it tells. */
export function findTable(fileName: string, grid: string[][], separator?: string): Table {
  const rows: Row[] = [];
  grid.forEach((cells, index) => {
    for (let place = 0; place < cells.length; place++) cells[place] = tidyCell(cells[place]);
    if (cells.some(Boolean)) rows.push({ number: index + 1, cells });
  });
  if (rows.length === 0) {
    throw errorIn(fileName, "empty-file", "the file is empty. It needs a row of column names, then the data.");
  }

  const notes: Warning[] = [];
  const setAside = (aside: Row[], what: string): void => {
    if (aside.length === 0) return;
    const places = `${aside.length > 1 ? "Rows" : "Row"} ${listed(aside.map((row) => String(row.number)))}`;
    const message = `${places} ${aside.length > 1 ? "were" : "was"} set aside as ${what}: ${quoted(aside[0].cells.find(Boolean) ?? "")}.`;
    notes.push({ code: "rows-set-aside", message });
  };

  const numeric = numericPlaces(rows);
  const headerAt = findHeader(fileName, rows, numeric);
  const header = rows[headerAt].cells;
  setAside(rows.slice(0, headerAt), "a title");
  let body = rows.slice(headerAt + 1);
  if (body.length > 1 && isLabelRow(body[0], numeric)) setAside(body.splice(0, 1), "a second header");
  setAside(body.splice(footnotesStart(body, header.length)), "footnotes");
  const isTotal = (row: Row): boolean => TOTAL.test(row.cells.find(Boolean) ?? "");
  setAside(body.filter(isTotal), "a total");
  const repeatsHeader = (row: Row): boolean => header.every((name, place) => row.cells[place] === name);
  setAside(body.filter(repeatsHeader), "a repeat of the header");
  body = body.filter((row) => !repeatsHeader(row) && !isTotal(row));
  if (body.length === 0) {
    throw errorIn(
      fileName,
      "no-rows",
      "there is a row of column names, but no data under it. Check that the whole table was saved.",
    );
  }

  // R's write.table numbers the rows and gives that column no name.
  if (
    body.every(
      ({ cells }, index) => cells.length === header.length + 1 && cells[0] === String(index + 1) && cells.at(-1),
    )
  ) {
    header.unshift("");
  }
  notes.push(...checkWidths(fileName, body, header, separator));
  const columns = header
    .map((name, place) => ({ name, cells: body.map((row) => row.cells[place] ?? "") }))
    .filter(({ name, cells }) => name || cells.some(Boolean));
  notes.push(...makeNamesDistinct(columns));
  return { fileName, columns, rowNumbers: body.map((row) => row.number), separator, notes };
}

/** ="01001" is how a CSV file asks a spreadsheet to keep leading zeros. */
function tidyCell(cell: string): string {
  const text = cell.trim().replaceAll("\u00a0", " ");
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

function filledCount({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The places where most rows hold a number. */
function numericPlaces(rows: Row[]): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS).filter((row) => filledCount(row) > 1);
  const width = Math.max(0, ...sample.map((row) => row.cells.length));
  return [...Array(width).keys()].filter((place) => {
    const present = sample.map((row) => row.cells[place] ?? "").filter((cell) => !isMissingMark(cell));
    return present.length > 0 && present.filter(looksLikeNumber).length >= present.length / 2;
  });
}

/** The first row as full as the data, unless that is already data: then the header is the row above it. */
function findHeader(fileName: string, rows: Row[], numeric: number[]): number {
  const counts = rows.slice(0, SAMPLE_ROWS).map(filledCount);
  const wide = counts.filter((count) => count > 1).sort((left, right) => left - right);
  if (wide.length === 0) {
    const message = "only one column was found. Separate the columns with commas, semicolons or tabs.";
    throw errorIn(fileName, "one-column", message);
  }
  const isData = ({ cells }: Row): boolean =>
    numeric.length > 0 && numeric.every((place) => isMissingMark(cells[place] ?? "") || looksLikeNumber(cells[place]));
  const typical = wide[wide.length >> 1];
  const firstFull = counts.findIndex((count, index) => count >= typical && !rows[index].cells[0].startsWith("# "));
  let headerAt = Math.max(0, firstFull);
  while (headerAt >= 0 && isData(rows[headerAt])) headerAt--;
  if (headerAt >= 0) return headerAt;
  const message = "the first row holds numbers where column names should be. Add a row of names above it.";
  throw errorIn(fileName, "no-header", message, { row: rows[Math.max(0, firstFull)].number });
}

function isLabelRow({ cells }: Row, numeric: number[]): boolean {
  const labels = numeric.filter((place) => !isMissingMark(cells[place] ?? ""));
  return labels.length >= (cells[0] ? 2 : 1) && !cells.some((cell) => looksLikeNumber(cell.replace(/^[<>≤≥~]=?/, "")));
}

/** A last row with only a name may be an area without data, so a footnote must look like one or stand apart. */
function footnotesStart(body: Row[], width: number): number {
  let start = body.length;
  for (let index = body.length - 1; index > 0; index--) {
    const { cells, number } = body[index];
    const text = cells.find(Boolean) ?? "";
    const filled = filledCount(body[index]);
    const opensLikeNote =
      NOTE_OPENING.test(text) && (filled < width / 2 + 1 || !cells.some(looksLikeNumber)) && filled !== width;
    if (!opensLikeNote && filled > 1) break;
    const standsApart = number > body[index - 1].number + 1;
    if (opensLikeNote || standsApart || (cells.length === 1 && text.split(" ").length > 3) || text.length > 50)
      start = index;
  }
  return start;
}

/** A row with the wrong number of cells may have its values under the wrong names. */
function checkWidths(fileName: string, body: Row[], header: string[], separator?: string): Warning[] {
  const width = header.findLastIndex(Boolean) + 1;
  const short = body.filter(({ cells }) => cells.length < width);
  const long = body.find(({ cells }) => cells.length > header.length && cells.slice(header.length).some(Boolean));
  const misfit = long ?? (separator === " " ? short[0] : undefined);
  if (misfit) {
    const message =
      `this row has ${counted(misfit.cells.length, "cell")}, but there are ${counted(header.length, "column name")}. ` +
      "Put quotation marks around any cell that contains the separator, and give every column a name and a value.";
    throw errorIn(fileName, "ragged-row", message, { row: misfit.number });
  }
  if (short.length === 0) return [];
  const places = listed(short.map((row) => String(row.number)));
  const message = `Cells are lacking at the end of ${short.length > 1 ? "rows" : "row"} ${places}, and were taken as empty. Check that no separator is missing.`;
  return [{ code: "short-rows", message }];
}

function makeNamesDistinct(columns: { name: string }[]): Warning[] {
  const taken = new Set<string>();
  const repeats: string[] = [];
  columns.forEach((column, place) => {
    const base = column.name.replace(/\s+/g, " ") || `column ${place + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
    if (name !== base) repeats.push(quoted(name));
    taken.add(name);
    column.name = name;
  });
  const keys = new Set(columns.map(({ name }) => nameKey(name)));
  const notes: Warning[] = [];
  if (repeats.length > 0)
    notes.push({ code: "renamed-columns", message: `Repeated column names were made distinct: ${listed(repeats)}.` });
  if (keys.size < columns.length) {
    notes.push({
      code: "similar-columns",
      message: "Some column names differ only in capitals. Check that the right ones are in use.",
    });
  }
  return notes;
}
