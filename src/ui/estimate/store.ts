import { proxy } from "comlink";
import { create } from "zustand";
import type { AreaResult } from "../../analysis/area/result";
import type { AreaSettings } from "../../analysis/area/settings";
import type { TableSummary } from "../../analysis/area/workbench";
import type { Progress } from "../../analysis/blocks";
import { type Outcome, problemOf } from "../../analysis/outcome";
import { byId, intervalMethods, mseEstimators } from "../../models/fay-herriot/estimators";
import type { Problem } from "../../tables/input-error";
import type { Example } from "./examples";
import { settingsForFile, startingOptions } from "./starting-settings";
import { workbench } from "./workbench-client";

export interface Work {
  table: TableSummary;
  settings: AreaSettings;
  example?: Example;
  /** The roles are still as guessed. */
  guessed: boolean;
}

interface EstimateState {
  work?: Work;
  /** The name of a file being read, and why the last one could not be. */
  opening?: string;
  fileProblem?: Problem;
  /** `result` answers the present settings only when this is "current". */
  status: "working" | "current" | "failed" | "cancelled";
  result?: AreaResult;
  progress?: Progress;
  problem?: Problem;
  /** The selected area's row, shared by every view. */
  selected?: number;
  view: string;
}

const empty: EstimateState = { status: "working", view: "overview" };

export const useEstimate = create<EstimateState>(() => empty);
const { getState, setState } = useEstimate;

let latestOpening = 0;
let analysing = false;
let superseded = false;

function failed<Value>(error: unknown): Outcome<Value> {
  return { status: "failed", problem: problemOf(error) };
}

async function open(fileName: string, load: () => Promise<File>, example?: Example): Promise<void> {
  const ticket = ++latestOpening;
  setState({ opening: fileName, fileProblem: undefined });
  const outcome = await load()
    .then((file): Promise<Outcome<TableSummary>> | Outcome<TableSummary> =>
      ticket === latestOpening ? workbench.call((remote) => remote.open(file)) : { status: "cancelled" },
    )
    .catch(failed<TableSummary>);
  if (ticket === latestOpening)
    setState({ opening: undefined, fileProblem: outcome.status === "failed" ? outcome.problem : undefined });
  if (outcome.status !== "done") return;

  // The worker now holds this table, so the page follows even if a newer file is on its way.
  const table = outcome.value;
  const { work: previous, view } = getState();
  const start = example
    ? { settings: { ...startingOptions, ...example.roles }, guessed: false }
    : settingsForFile(table, previous);
  setState({
    work: { table, example, ...start },
    result: undefined,
    problem: undefined,
    selected: undefined,
    view: start.guessed || example ? empty.view : view,
  });
  void analyse();
}

export function openFile(file: File): void {
  void open(file.name, async () => file);
}

export function openExample(example: Example): void {
  const load = async (): Promise<File> => {
    const response = await fetch(`examples/${example.fileName}`);
    if (!response.ok) throw new Error(`the example could not be loaded (${response.status}).`);
    return new File([await response.blob()], example.fileName);
  };
  void open(example.fileName, load, example);
}

export function closeFile(): void {
  cancel();
  superseded = true;
  setState(empty, true);
}

/** One request is in flight at a time. A newer one cancels it, and only the newest waiting request runs. */
export async function analyse(): Promise<void> {
  setState({ status: "working", progress: undefined });
  superseded = true;
  if (analysing) return cancel();

  analysing = true;
  for (let { work } = getState(); work && superseded; { work } = getState()) {
    superseded = false;
    const { settings } = work;
    // Progress travels on its own channel, and can arrive after the result.
    let finished = false;
    const onProgress = proxy((progress: Progress) => {
      if (!finished && !superseded) setState({ progress });
    });
    const outcome = await workbench.call((remote) => remote.analyse(settings, onProgress)).catch(failed<AreaResult>);
    finished = true;
    if (superseded) continue;
    if (outcome.status === "done")
      setState({ status: "current", result: outcome.value, problem: undefined, progress: undefined });
    else
      setState({
        status: outcome.status,
        problem: outcome.status === "failed" ? outcome.problem : undefined,
        progress: undefined,
      });
  }
  analysing = false;
}

export function cancel(): void {
  workbench.call((remote) => remote.cancel()).catch(() => undefined);
}

export function changeSettings(changes: Partial<AreaSettings>): void {
  const { work } = getState();
  if (!work) return;
  setState({ work: { ...work, settings: { ...work.settings, ...changes } } });
  void analyse();
}

/** Puts an estimator first, where it is the one published. */
export function publish(setting: "mse" | "interval", id: string): void {
  const ids = getState().work?.settings[setting] ?? [];
  // The one that it replaces stays on if the two were being compared, unless it would keep the user waiting.
  const stays =
    ids.includes(id) && !(setting === "mse" ? byId(mseEstimators, ids[0]) : byId(intervalMethods, ids[0])).needs;
  changeSettings({ [setting]: [id, ...ids.slice(stays ? 0 : 1).filter((other) => other !== id)] });
}

export function selectArea(row: number | undefined): void {
  setState({ selected: row });
}

export function showView(view: string): void {
  setState({ view });
}

export function dismissFileProblem(): void {
  setState({ fileProblem: undefined });
}

/** The message for a control, if the present problem is its to cure. */
export function useErrorFor(...settings: string[]): string | undefined {
  return useEstimate(({ problem }) =>
    problem?.setting && settings.includes(problem.setting) ? problem.message : undefined,
  );
}
