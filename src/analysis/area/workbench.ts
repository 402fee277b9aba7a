import { type ColumnProfile, profileColumns } from "../../tables/column-profile";
import { checkFileSize, readTable } from "../../tables/read-table";
import type { Table } from "../../tables/table";
import { type BlockRunner, type Progress, throttled } from "../blocks";
import type { Job } from "../jobs";
import { type Outcome, outcomeOf } from "../outcome";
import { type SnapshotListener, StudyDesk, type StudyEnd } from "../study/study-desk";
import { type CheckPlan, planCheck } from "./check-plan";
import { analyseAreas, type AreaAnalysis } from "./analyse";
import { comparePair, compareWithAll, type ComparisonWithAll, differenceMethods, type PairComparison } from "./compare";
import { compareMethods, type MethodComparison } from "./compare-methods";
import { guessRoles } from "./guess-roles";
import type { AreaResult } from "./result";
import type { AreaSettings, Roles } from "./settings";

/** What the page knows of a file. The cells stay here. */
export interface TableSummary {
  fileName: string;
  rowCount: number;
  columns: ColumnProfile[];
  guessedRoles: Roles;
}

export interface TableExcerpt {
  names: string[];
  rows: { number: number; cells: string[] }[];
}

const EXCERPT_ROWS = 9;

/** The open file and its latest analysis. The app keeps one in a worker; only the newest request runs. */
export class AreaWorkbench {
  private table?: Table;
  private analysis?: AreaAnalysis;
  private running?: AbortController;

  private readonly desk: StudyDesk;

  constructor(private readonly runner: BlockRunner<Job>) {
    this.desk = new StudyDesk(runner);
  }

  /** A file that cannot be read leaves the open one as it was. */
  open(file: File): Promise<Outcome<TableSummary>> {
    return outcomeOf(async () => {
      checkFileSize(file.name, file.size);
      const table = readTable(file.name, new Uint8Array(await file.arrayBuffer()));
      const columns = profileColumns(table);
      this.cancel();
      this.table = table;
      return { fileName: file.name, rowCount: table.rowNumbers.length, columns, guessedRoles: guessRoles(columns) };
    });
  }

  analyse(settings: AreaSettings, onProgress?: (progress: Progress) => void): Promise<Outcome<AreaResult>> {
    this.cancel();
    const { signal } = (this.running = new AbortController());
    return outcomeOf(async () => {
      const workplace = { runner: this.runner, signal, onProgress: onProgress && throttled(onProgress, 50) };
      const analysis = await analyseAreas(required(this.table), settings, workplace, {
        withQuickEstimators: true,
        previous: this.analysis,
      });
      signal.throwIfAborted();
      this.analysis = analysis;
      return analysis.result;
    });
  }

  cancel(): void {
    this.running?.abort();
  }

  /** The rows around a row of the file, or the first ones. */
  excerpt(rowNumber = 0): TableExcerpt {
    const { columns, rowNumbers } = required(this.table);
    const start = Math.max(
      0,
      Math.min(rowNumbers.indexOf(rowNumber) - (EXCERPT_ROWS >> 1), rowNumbers.length - EXCERPT_ROWS),
    );
    return {
      names: columns.map((column) => column.name),
      rows: rowNumbers
        .slice(start, start + EXCERPT_ROWS)
        .map((number, index) => ({ number, cells: columns.map((column) => column.cells[start + index]) })),
    };
  }

  comparePair(first: number, second: number): PairComparison {
    const ids = differenceMethods.map((method) => method.id);
    return comparePair(required(this.analysis), first, second, ids);
  }

  compareWithAll(reference: number, intervalId: string, simultaneous: boolean): ComparisonWithAll {
    return compareWithAll(required(this.analysis), reference, intervalId, simultaneous);
  }

  compareMethods(): MethodComparison {
    return compareMethods(required(this.analysis));
  }

  planCheck(thorough: boolean): Promise<Outcome<CheckPlan>> {
    return outcomeOf(() => planCheck(required(this.analysis), thorough).plan);
  }

  /** `key` names the model and the plan: the same key takes an earlier check further. */
  check(key: string, thorough: boolean, runs: number, listener: SnapshotListener): Promise<StudyEnd> {
    return this.desk.run(key, () => planCheck(required(this.analysis), thorough).scenarios, runs, listener);
  }

  cancelCheck(): void {
    this.desk.cancel();
  }
}

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("No file is open. Open it again.");
  return value;
}
