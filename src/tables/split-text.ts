import Papa from "papaparse";
import { errorIn } from "./input-error";

/** In order of preference: a comma is the likeliest to turn up inside cells. */
const SEPARATORS = ["\t", ";", "|", ","];
const SPACES = " ";
const SAMPLE_ROWS = 200;

export interface SplitText {
  /** Row n of the file is `rows[n − 1]`. */
  rows: string[][];
  separator: string;
}

export function splitText(fileName: string, text: string): SplitText {
  const declaration = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(text);
  const body = declaration ? text.slice(declaration[0].length) : text;
  const separator = declaration?.[1] ?? detectSeparator(body);
  if (separator === SPACES) return { rows: splitOnSpaces(body), separator };

  const { data, errors } = parse(body, separator);
  const fault = errors.find((error) => error.type === "Quotes");
  if (fault) {
    const message =
      'a cell opens with a quotation mark (") that is not closed where the cell ends. Close it or remove it.';
    throw errorIn(fileName, "unclosed-quote", message, { row: (fault.row ?? 0) + 1 });
  }
  return { rows: data, separator };
}

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  // People type a space before an opening quote, which would otherwise not count as one.
  const tidy = text.includes(`${separator} "`)
    ? text.replace(/"[^"]*"| +(?=")/g, (match) => (match.startsWith('"') ? match : ""))
    : text;
  return Papa.parse<string[]>(tidy, { delimiter: separator, newline: "\n" });
}

function splitOnSpaces(text: string): string[][] {
  return text.split("\n").map((line) => [...line.matchAll(/"([^"]*)"|[^ \t]+/g)].map((match) => match[1] ?? match[0]));
}

/** The separator that gives the most rows the same number of cells. */
function detectSeparator(text: string): string {
  const sample = text.split("\n", SAMPLE_ROWS).join("\n");
  const [best] = SEPARATORS.map((separator) => ({ separator, ...commonestWidth(parse(sample, separator).data) })).sort(
    (left, right) => right.rows - left.rows,
  );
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
