/** Every way that a file comes in. None of them touches the open work until the new files have been read. */
import { proxy } from "comlink";
import { create } from "zustand";
import { guessKind } from "../../../analysis/area/starting-settings";
import type { Progress } from "../../../analysis/blocks";
import { type DataKind, dataKindOf, fitsFiles, guessSettings, withSecondFile } from "../../../analysis/kinds";
import { type Outcome, problemOf } from "../../../analysis/outcome";
import type { Unpacked } from "../../../analysis/saved/archivist";
import type { Slot } from "../../../analysis/saved/saved-analysis";
import { checkFileSize } from "../../../tables/file-size";
import { InputError, type Problem } from "../../../tables/input-error";
import type { ReadOptions } from "../../../tables/table";
import { fetchExample } from "../../fetch-example";
import { type Example, exampleSettings } from "../examples";
import { isKind, type OpenFile, startWork, useEstimate, type Work } from "../store";
import { archivist, workbench } from "../workbench-client";

export interface Attempt {
  slot: Slot;
  file: File;
  options: ReadOptions;
}

type Remembered = Pick<Work, "credit" | "keepRecords">;

interface OpeningState {
  /** What the user says the next file holds. Left at "areas", a file that is plainly records is taken as such. */
  kind: DataKind;
  reading?: { fileName: string; progress?: Progress };
  problem?: Problem;
  /** The reading that failed, which other options might mend. */
  attempt?: Attempt;
  /** A saved analysis that is waiting for a file that it only names. */
  awaiting?: Unpacked & Remembered;
}

export const useOpening = create<OpeningState>(() => ({ kind: "areas" }));
const { getState, setState } = useOpening;

const LARGE_CENSUS_BYTES = 2 ** 24;

let latest = 0;
let lastId = 0;

class Superseded extends Error {}

/** Gives an outcome's value, or throws; and throws too if a newer opening has begun. */
type Settle = <Value>(outcome: Promise<Outcome<Value>>) => Promise<Value>;

async function opening(fileName: string, steps: (settle: Settle) => Promise<void>): Promise<void> {
  const ticket = ++latest;
  setState({ reading: { fileName }, problem: undefined, attempt: undefined });
  const settle: Settle = async (pending) => {
    const outcome = await pending;
    if (ticket !== latest || outcome.status === "cancelled") throw new Superseded();
    if (outcome.status === "failed")
      throw new InputError(outcome.problem.code, outcome.problem.message, outcome.problem);
    return outcome.value;
  };
  try {
    await steps(settle);
    if (ticket === latest) setState({ reading: undefined, attempt: undefined });
  } catch (error) {
    if (ticket === latest) setState({ reading: undefined, problem: problemOf(error) });
  }
}

async function read(settle: Settle, file: File, options: ReadOptions, isCensus = false): Promise<OpenFile> {
  if (!isCensus) checkFileSize(file.name, file.size);
  const source = { id: ++lastId, file, options, isCensus };
  const onProgress = proxy((progress: Progress) => {
    if (source.id === lastId && getState().reading) setState({ reading: { fileName: file.name, progress } });
  });
  return { ...source, table: await settle(workbench.call((remote) => remote.read(source, onProgress))) };
}

/** A file on disk can change or go while it is being worked on. A large census is left there all the same, to spare memory. */
async function copyOf(file: File, isCensus: boolean): Promise<File> {
  if (isCensus && file.size > LARGE_CENSUS_BYTES) return file;
  checkFileSize(file.name, file.size);
  return new File([await file.arrayBuffer()], file.name);
}

/** A large census's estimates come first, and its bootstrap waits to be asked for. */
function withoutLongWait(work: Work): Work {
  const isLarge = (work.covariates?.file.size ?? 0) > LARGE_CENSUS_BYTES;
  return isLarge && isKind(work, "poverty") ? { ...work, settings: { ...work.settings, replicates: 0 } } : work;
}

function awaitsCensus(): boolean {
  const { awaiting } = getState();
  return awaiting?.saved.settings.kind === "poverty" && missingFile(awaiting)?.slot === "covariates";
}

function start(work: Work, view?: string): void {
  setState({ awaiting: undefined });
  startWork(work, view);
}

export function openFile(given: File, slot: Slot = "main", options: ReadOptions = {}): void {
  void opening(given.name, async (settle) => {
    const isCensus = slot === "covariates" && isKind(useEstimate.getState().work, "poverty");
    const file = await copyOf(given, isCensus || awaitsCensus());
    const head = await file.slice(0, 200).text();
    if (/\.json$/i.test(file.name) || /^\s*\{\s*"/.test(head))
      return resume(settle, await settle(archivist.call((remote) => remote.unpack(file))));
    const { awaiting } = getState();
    if (awaiting && missingFile(awaiting)?.file.name === file.name) return supply(settle, file);

    setState({ attempt: { slot, file, options } });
    const opened = await read(settle, file, options, isCensus);
    const { work, view } = useEstimate.getState();
    if (slot === "covariates" && work) {
      const joined = {
        ...work,
        covariates: opened,
        settings: withSecondFile(work.settings, work.main.table.columns, opened.table.columns, work.edited),
      };
      return start(
        work.covariates ? joined : withoutLongWait(joined),
        work.settings.kind === "area" ? "data" : undefined,
      );
    }
    const isSameName = work?.main.file.name === file.name;
    if (work && fitsFiles(work.settings, opened.table.columns, work.covariates?.table.columns ?? [])) {
      // Answers about how one file writes its numbers, and leave to keep it, do not pass to another in silence.
      const answers = isSameName
        ? {}
        : { decimal: undefined, ...(work.settings.kind === "area" && { cvUnit: undefined, unmarkedUnit: undefined }) };
      return start(
        {
          main: opened,
          covariates: work.covariates,
          settings: { ...work.settings, ...answers },
          guessed: false,
          keepRecords: isSameName && work.keepRecords,
          edited: work.edited,
        },
        view,
      );
    }
    // A corrected file, or one whose second file is still to come, stays the kind that it was said to be.
    const said = work ? dataKindOf(work.settings) : getState().kind;
    const keepsKind = work ? work.settings.kind !== "area" && (isSameName || !work.covariates) : said !== "areas";
    const kind = keepsKind ? said : guessKind(opened.table.columns);
    start(guessedWork(opened, kind, isSameName ? work?.covariates : undefined), isSameName ? view : undefined);
  });
}

function guessedWork(main: OpenFile, kind: DataKind, covariates?: OpenFile): Work {
  return withoutLongWait({
    main,
    covariates,
    guessed: true,
    settings: guessSettings(kind, main.table.columns, covariates?.table.columns),
  });
}

export function changeKind({ main, covariates }: Work, kind: DataKind): void {
  const isCensus = kind === "poverty";
  if (!covariates || Boolean(covariates.isCensus) === isCensus) return start(guessedWork(main, kind, covariates));
  void opening(covariates.file.name, async (settle) =>
    start(guessedWork(main, kind, await read(settle, covariates.file, covariates.options, isCensus))),
  );
}

export function removeCovariates(work: Work): void {
  start(
    { ...work, covariates: undefined, settings: withSecondFile(work.settings, work.main.table.columns, []) },
    useEstimate.getState().view,
  );
}

/** `csv` is the table itself, for one that was made up on this page. */
export function openExample(
  { fileName, covariatesFileName, roles, credit }: Omit<Example, "title" | "kind" | "description">,
  csv?: string,
): void {
  void opening(fileName, async (settle) => {
    const load = async (name: string, isCensus?: boolean): Promise<OpenFile> =>
      read(settle, csv ? new File([csv], name) : await fetchExample(name), {}, isCensus);
    const settings = exampleSettings(roles);
    start({
      main: await load(fileName),
      covariates: covariatesFileName ? await load(covariatesFileName, settings.kind === "poverty") : undefined,
      settings,
      credit,
      guessed: false,
    });
  });
}

export function missingFile({
  saved,
  files,
}: Unpacked): { slot: Slot; file: Unpacked["saved"]["files"]["main"] } | undefined {
  return (["main", "covariates"] as const)
    .flatMap((slot) => (saved.files[slot] && !files[slot] ? { slot, file: saved.files[slot] } : []))
    .at(0);
}

async function resume(settle: Settle, unpacked: Unpacked & Remembered): Promise<void> {
  const { saved, files, credit, keepRecords } = unpacked;
  if (!files.main || missingFile(unpacked)) return setState({ awaiting: unpacked });
  const main = await read(settle, files.main, saved.files.main.options);
  const covariates =
    files.covariates &&
    (await read(settle, files.covariates, saved.files.covariates?.options ?? {}, saved.settings.kind === "poverty"));
  start({ main, covariates, settings: saved.settings, guessed: false, credit, keepRecords });
}

async function supply(settle: Settle, file: File): Promise<void> {
  const { awaiting } = getState();
  const wanted = awaiting && missingFile(awaiting);
  if (!wanted) return;
  await settle(archivist.call((remote) => remote.verify(file, wanted.file)));
  await resume(settle, { ...awaiting, files: { ...awaiting.files, [wanted.slot]: file } });
}

export function supplyFile(file: File): void {
  void opening(file.name, async (settle) => supply(settle, await copyOf(file, awaitsCensus())));
}

/** Reopens what this browser kept, unless the user has already begun on something else. */
export async function reopenKept(text: string, files: Unpacked["files"], remembered: Remembered): Promise<void> {
  if (latest > 0) return;
  await opening("your last analysis", async (settle) => {
    const { saved } = await settle(
      archivist.call((remote) => remote.unpack(new File([text], "The analysis kept in this browser"))),
    );
    await resume(settle, { saved, files, ...remembered });
  });
}

export function abandonOpening(): void {
  latest++;
  setState({ reading: undefined, problem: undefined, attempt: undefined });
}

/** For a failure in something that the user asked for, such as an export. */
export function reportFailure(error: unknown): void {
  setState({ problem: problemOf(error) });
}
