import Papa from "papaparse";
import { decodeText } from "./decode-text";
import { errorIn, type Warning } from "./input-error";
import type { ReadOptions, Table } from "./table";
import { TableBuilder } from "./table-builder";

/** In order of preference: a comma is the likeliest to turn up inside cells. */
const SEPARATORS = ["\t", ";", "|", ","];
const SPACES = " ";
const SAMPLE_ROWS = 200;
const CHUNK_CHARACTERS = 2 ** 16;
/** Papa goes from chunk to chunk by recursion. */
const MOST_CHUNKS = 800;

/** `onProgress` is told the share of the file that has been read. */
export function readText(
  fileName: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
  onProgress?: (share: number) => void,
): Table {
  const notes: Warning[] = [];
  const { text, encoding } = decodeText(fileName, bytes, notes, options.encoding);
  const declaration = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(text);
  const body = declaration ? text.slice(declaration[0].length) : text;
  const separator = options.separator ?? declaration?.[1] ?? detectSeparator(body);
  const builder = new TableBuilder(fileName, { ...options, format: "text", encoding, separator });

  if (separator === SPACES) {
    for (const cells of splitOnSpaces(body)) builder.add(cells);
  } else {
    let rowsBefore = 0;
    const chunk = ({ data, errors, meta }: Papa.ParseResult<string[]>): void => {
      // An error past the last whole row is about a row that the next chunk completes.
      const fault = errors.find(({ type, row = 0 }) => type === "Quotes" && row < data.length);
      if (fault) {
        const message =
          'a cell opens with a quotation mark (") that is not closed where the cell ends. Close it or remove it.';
        throw errorIn(fileName, "unclosed-quote", message, { row: rowsBefore + (fault.row ?? 0) + 1 });
      }
      for (const cells of data) builder.add(cells);
      rowsBefore += data.length;
      // Papa holds every chunk's rows until the last is read.
      data.length = 0;
      onProgress?.(meta.cursor / body.length);
    };
    // Papa's types allow chunks only for files, but it streams a string too, and synchronously.
    const config = {
      delimiter: separator,
      newline: "\n",
      chunkSize: Math.max(CHUNK_CHARACTERS, Math.ceil(body.length / MOST_CHUNKS)),
      chunk,
    };
    Papa.parse<string[]>(tidyQuotes(body, separator), config as Papa.ParseConfig<string[]>);
  }
  const table = builder.finish();
  return { ...table, notes: [...notes, ...table.notes] };
}

/** People type a space before an opening quote, which would otherwise not count as one. */
function tidyQuotes(text: string, separator: string): string {
  return text.includes(`${separator} "`)
    ? text.replace(/"[^"]*"| +(?=")/g, (match) => (match.startsWith('"') ? match : ""))
    : text;
}

function splitOnSpaces(text: string): string[][] {
  return text.split("\n").map((line) => [...line.matchAll(/"([^"]*)"|[^ \t]+/g)].map((match) => match[1] ?? match[0]));
}

/** The separator that gives the most rows the same number of cells. */
function detectSeparator(text: string): string {
  const sample = text.split("\n", SAMPLE_ROWS).join("\n");
  const [best] = SEPARATORS.map((separator) => ({
    separator,
    ...commonestWidth(
      Papa.parse<string[]>(tidyQuotes(sample, separator), { delimiter: separator, newline: "\n" }).data,
    ),
  })).sort((left, right) => right.rows - left.rows);
  const spaced = commonestWidth(splitOnSpaces(sample));
  return spaced.rows > best.rows && spaced.width > best.width ? SPACES : best.separator;
}

function commonestWidth(rows: string[][]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  let best = { width: 1, rows: 0 };
  for (const { length: width } of rows) {
    if (width < 2) continue;
    const count = (counts.get(width) ?? 0) + 1;
    counts.set(width, count);
    if (count > best.rows) best = { width, rows: count };
  }
  return best;
}
