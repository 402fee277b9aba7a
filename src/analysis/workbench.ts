import { type ColumnProfile, profileColumns } from "../tables/column-profile";
import type { Warning } from "../tables/input-error";
import { readTable } from "../tables/read-table";
import { StreamedTable } from "../tables/streamed-table";
import { asNames, type Layout, type ReadOptions, sliceCells, type Table } from "../tables/table";
import { analyseAreas, type AreaAnalysis } from "./area/analyse";
import { type CheckPlan, planCheck } from "./area/check-plan";
import {
  comparePair,
  compareWithAll,
  type ComparisonWithAll,
  differenceMethods,
  type PairComparison,
} from "./area/compare";
import { compareMethods, type MethodComparison } from "./area/compare-methods";
import { diagnose, type Diagnostics } from "./area/diagnostics";
import { searchCovariates, type SearchRequest, type SearchResult } from "./area/search";
import type { AreaSettings } from "./area/settings";
import type { Sources } from "./area/working-table";
import { type BlockRunner, type Progress, throttled } from "./blocks";
import type { Job } from "./jobs";
import type { Result, Settings } from "./kinds";
import { analyseMeans, type MeansAnalysis } from "./means/analyse";
import { type Outcome, outcomeOf } from "./outcome";
import type { JoinReport } from "./pairing";
import { analysePoverty, type PovertyAnalysis, type PovertySources } from "./poverty/analyse";
import { CensusFile } from "./poverty/census-file";
import { reportAnyJoin } from "./report-join";
import { areaPlan } from "./study/plan";
import { type SnapshotListener, StudyDesk, type StudyEnd } from "./study/study-desk";

/** A file and how to read it. The id is new whenever either is. */
export interface Source {
  id: number;
  file: File;
  options: ReadOptions;
  /** A census is streamed when it is needed, and only its first rows are held as a table. */
  isCensus?: boolean;
}

export interface SourceFiles {
  main: Source;
  covariates?: Source;
}

/** What the page knows of a file. The cells stay here. */
export interface TableSummary {
  fileName: string;
  rowCount: number;
  /** These are only the first rows of a longer file. */
  isHead: boolean;
  columns: ColumnProfile[];
  layout: Layout;
  notes: Warning[];
}

export interface TableExcerpt {
  /** The first row's place in the table. */
  start: number;
  rows: { number: number; cells: string[] }[];
}

type Listener = (progress: Progress) => void;

const PROGRESS_MILLISECONDS = 150;

/** The open files and their latest analysis. The app keeps one in a worker; only the newest request runs. */
export class Workbench {
  private readonly tables = new Map<number, Promise<{ table: Table; census?: CensusFile }>>();
  private readonly desk: StudyDesk;
  private analysis?: AreaAnalysis;
  private unitLevel?: MeansAnalysis | PovertyAnalysis;
  private running?: AbortController;
  private searching?: AbortController;

  constructor(private readonly runner: BlockRunner<Job>) {
    this.desk = new StudyDesk(runner);
  }

  read(source: Source, onProgress?: Listener): Promise<Outcome<TableSummary>> {
    return outcomeOf(async () => {
      const { table, census } = await this.opened(source, onProgress);
      const { fileName, layout, notes } = table;
      return {
        fileName,
        layout,
        notes,
        rowCount: table.rowNumbers.length,
        isHead: census?.file.isWhole === false,
        columns: profileColumns(table),
      };
    });
  }

  analyse(files: SourceFiles, settings: Settings, onProgress?: Listener): Promise<Outcome<Result>> {
    this.cancel();
    const { signal } = (this.running = new AbortController());
    const inUse = [files.main.id, files.covariates?.id ?? files.main.id];
    for (const id of this.tables.keys()) if (id < Math.max(...inUse) && !inUse.includes(id)) this.tables.delete(id);
    return outcomeOf(async () => {
      const workplace = {
        runner: this.runner,
        signal,
        onProgress: onProgress && throttled(onProgress, PROGRESS_MILLISECONDS),
      };
      if (settings.kind !== "area") {
        const sources = await this.sourcesOf(files);
        const previous = this.unitLevel && "computed" in this.unitLevel ? this.unitLevel : undefined;
        const unitLevel =
          settings.kind === "means"
            ? analyseMeans(sources, settings)
            : await analysePoverty(sources, settings, workplace, previous);
        signal.throwIfAborted();
        [this.analysis, this.unitLevel] = [undefined, unitLevel];
        return unitLevel.result;
      }
      const analysis = await analyseAreas(await this.sourcesOf(files), settings, workplace, {
        withQuickEstimators: true,
        previous: this.analysis,
      });
      signal.throwIfAborted();
      [this.analysis, this.unitLevel] = [analysis, undefined];
      return analysis.result;
    });
  }

  cancel(): void {
    this.running?.abort();
  }

  /** Lets go of every file. */
  close(): void {
    this.cancel();
    this.tables.clear();
    this.analysis = this.unitLevel = undefined;
  }

  /** Some rows: from a place in the table, or around a row of the file. */
  async excerpt(
    source: Source,
    place: { start: number } | { rowNumber: number },
    count: number,
  ): Promise<TableExcerpt> {
    const { columns, rowNumbers } = (await this.opened(source)).table;
    const wanted = "start" in place ? place.start : rowNumbers.indexOf(place.rowNumber) - (count >> 1);
    const start = Math.max(0, Math.min(wanted, rowNumbers.length - count));
    const slices = columns.map((column) => asNames(column, sliceCells(column, start, start + count)));
    return {
      start,
      rows: rowNumbers
        .slice(start, start + count)
        .map((number, row) => ({ number, cells: slices.map((cells) => cells[row]) })),
    };
  }

  reportJoin(files: SourceFiles, settings: Settings): Promise<Outcome<JoinReport | undefined>> {
    return outcomeOf(async () => reportAnyJoin(await this.sourcesOf(files), settings));
  }

  search(
    files: SourceFiles,
    settings: AreaSettings,
    request: SearchRequest,
    onProgress: Listener,
  ): Promise<Outcome<SearchResult>> {
    this.cancelSearch();
    const { signal } = (this.searching = new AbortController());
    return outcomeOf(async () =>
      searchCovariates(await this.sourcesOf(files), settings, request, { signal, onProgress }),
    );
  }

  cancelSearch(): void {
    this.searching?.abort();
  }

  comparePair(first: number, second: number): PairComparison {
    const ids = differenceMethods.map((method) => method.id);
    return comparePair(this.latest(), first, second, ids);
  }

  compareWithAll(reference: number, intervalId: string, simultaneous: boolean): ComparisonWithAll {
    return compareWithAll(this.latest(), reference, intervalId, simultaneous);
  }

  compareMethods(): MethodComparison {
    return compareMethods(this.latest());
  }

  diagnose(): Diagnostics {
    return diagnose(this.latest());
  }

  weightedRecords(): Blob {
    if (!this.unitLevel || !("weightedRecords" in this.unitLevel)) throw new Error("there are no weights yet.");
    return new Blob(["\ufeff", ...this.unitLevel.weightedRecords()], { type: "text/csv" });
  }

  async workbook(): Promise<Blob> {
    if (this.unitLevel) return (await import("./unit-level/workbook")).writeUnitLevelWorkbook(this.unitLevel.result);
    const analysis = this.latest();
    return (await import("./area/workbook")).writeAreaWorkbook(analysis.result, diagnose(analysis));
  }

  planCheck(thorough: boolean): Promise<Outcome<CheckPlan>> {
    return outcomeOf(() => planCheck(this.latest(), thorough).plan);
  }

  /** `key` names the model and the plan: the same key takes an earlier check further. */
  check(key: string, thorough: boolean, runs: number, listener: SnapshotListener): Promise<StudyEnd> {
    return this.desk.run(key, () => areaPlan(planCheck(this.latest(), thorough).scenarios), runs, listener);
  }

  cancelCheck(): void {
    this.desk.cancel();
  }

  private latest(): AreaAnalysis {
    if (!this.analysis) throw new Error("there is no analysis yet. Change a setting to fit the model again.");
    return this.analysis;
  }

  private async sourcesOf({ main, covariates }: SourceFiles): Promise<Sources & PovertySources> {
    const second = covariates && (await this.opened(covariates));
    return { main: (await this.opened(main)).table, covariates: second?.table, census: second?.census };
  }

  /** Every request names its files, so a worker that was restarted simply reads them again. */
  private opened(
    { id, file, options, isCensus }: Source,
    onProgress?: Listener,
  ): Promise<{ table: Table; census?: CensusFile }> {
    const report =
      onProgress &&
      throttled(
        (share: number) =>
          onProgress({ task: `Reading ${file.name}, per cent`, done: Math.round(100 * share), total: 100 }),
        PROGRESS_MILLISECONDS,
      );
    const open = async (): ReturnType<Workbench["opened"]> => {
      if (!isCensus)
        return { table: await readTable(file.name, new Uint8Array(await file.arrayBuffer()), options, report) };
      const streamed = await StreamedTable.open(file.name, file, options);
      return { table: streamed.head, census: new CensusFile(streamed) };
    };
    const opened = this.tables.get(id) ?? open();
    this.tables.set(id, opened);
    return opened;
  }
}
