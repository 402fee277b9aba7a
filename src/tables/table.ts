import { distance } from "fastest-levenshtein";
import { errorIn, listed, quoted, type Warning } from "./input-error";

export interface Column {
  name: string;
  /** As typed, without outer spaces. Nothing is a number until a role asks for one. */
  cells: string[];
}

/** What every file format is read into. */
export interface Table {
  fileName: string;
  columns: Column[];
  /** Each row's place in the file, counted from 1. */
  rowNumbers: number[];
  /** The character between cells, for a text file: a clue to the decimal mark. */
  separator?: string;
  /** Once roles are known: the columns that hold numbers, and those that hold names. Only numbers are sure clues. */
  roles?: { numbers: string[]; names: string[] };
  /** What was set aside or repaired on the way in. */
  notes: Warning[];
}

/** Names match without regard to case, spaces against underscores, or how their accents are encoded. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/[\s_]+/g, " ")
    .trim()
    .toLowerCase();
}

export function lookUpColumn<Named extends { name: string }>(
  columns: readonly Named[],
  name: string,
): Named | undefined {
  return (
    columns.find((column) => column.name === name) ?? columns.find((column) => nameKey(column.name) === nameKey(name))
  );
}

/** The candidates most like `wanted`, nearest first. */
export function nearestNames(wanted: string, candidates: readonly string[]): string[] {
  const key = nameKey(wanted);
  const gap = (name: string): number =>
    key.length > 1 && nameKey(name).includes(key) ? 1 : distance(key, nameKey(name));
  return candidates
    .map((name) => ({ name, gap: gap(name) }))
    .filter((candidate) => candidate.gap <= Math.max(1, Math.ceil(key.length / 3)))
    .sort((left, right) => left.gap - right.gap)
    .slice(0, 3)
    .map((candidate) => candidate.name);
}

export function findColumn(table: Table, name: string, setting: string): Column {
  const column = lookUpColumn(table.columns, name);
  if (column) return column;
  const names = table.columns.map((candidate) => candidate.name);
  const near = nearestNames(name, names);
  const suggestion = near.length > 0 ? `Did you mean ${near.map(quoted).join(" or ")}? ` : "";
  const message = `there is no column ${quoted(name)}. ${suggestion}Choose from ${listed(names.map(quoted), 20)}.`;
  throw errorIn(table.fileName, "unknown-column", message, { setting });
}
