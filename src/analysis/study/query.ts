import { intervalMethods, mseEstimators, varianceMethods } from "../../models/fay-herriot/estimators";
import { type Cell, defaultCell, namedPatterns, sweep } from "../../studies/cell";
import { effectLaws } from "../../studies/effects";
import { presets } from "../../studies/presets/presets";
import type { Preset } from "../../studies/presets/preset";
import { counted, listed, quoted, UsageError } from "../../tables/input-error";
import { checkIds, checkLevel, checkWholeNumber } from "../checks";
import { limits } from "../limits";
import { checkCells } from "./check-cells";

/**
 * A study as text. The names are the command's flags and the link's parameters alike, and never change.
 * A switch is "1" or "0".
 */
export type StudyQuery = Record<string, string | undefined>;

export interface Study {
  preset?: Preset;
  cells: Cell[];
  runs: number;
}

export const DEFAULT_RUNS = 10_000;
/** What a preset leaves to the user. */
export const presetParameters = ["preset", "runs", "replicates", "seed"];
export const designParameters = [
  "areas",
  "pattern",
  "A",
  "covariate",
  "repeated",
  "effects",
  "effect-variance",
  "rho",
  "method",
  "mse",
  "interval",
  "differences",
  "correction-at",
  "level",
];

/** Checks everything, so that whatever it returns can be run. */
export function readStudy(query: StudyQuery): Study {
  const read = new QueryReader(query);
  const replicates = read.number("replicates") ?? defaultCell.replicates;
  const seed = read.number("seed") ?? defaultCell.seed;
  checkWholeNumber(replicates, 2, limits.replicates, "The number of replicates", "replicates");
  checkWholeNumber(seed, 0, limits.seed, "The seed", "seed");

  const preset = readPreset(query);
  const cells = (preset?.cells ?? readCells(read)).map((cell) => ({ ...cell, replicates, seed }));
  const runs = read.number("runs") ?? preset?.runs ?? DEFAULT_RUNS;
  checkWholeNumber(runs, 1, limits.runs, "The number of runs", "runs");
  checkCells(cells);
  return { preset, cells, runs };
}

function readPreset(query: StudyQuery): Preset | undefined {
  if (query.preset === undefined) return undefined;
  checkIds([query.preset], presets, "preset", "preset");
  const fixed = designParameters.find((name) => query[name] !== undefined);
  if (fixed) {
    throw new UsageError(
      "preset-is-fixed",
      `A preset has its own design, so ${quoted(fixed)} cannot be set with it. Leave out one or the other.`,
      { setting: "preset" },
    );
  }
  return presets.find(({ id }) => id === query.preset);
}

function readCells(read: QueryReader): Cell[] {
  const rho = read.numbers("rho");
  const effects = read.text("effects") ?? (rho ? "sar" : defaultCell.effects);
  checkIds([effects], effectLaws, "law for the effects", "effects");
  if (effects === "sar" && !rho)
    throw new UsageError("rho-missing", "Correlated effects need ρ. Give a value between −1 and 1.", {
      setting: "rho",
    });
  if (effects !== "sar" && rho?.some(Boolean))
    throw new UsageError("rho-unused", "ρ applies only to correlated (SAR) effects. Choose those, or leave ρ out.", {
      setting: "rho",
    });
  const correctionAt = read.text("correction-at") ?? defaultCell.correctionAt;
  checkIds([correctionAt], [{ id: "estimate" }, { id: "true" }], "place for the correction", "correction-at");
  const level = read.number("level") ?? defaultCell.level;
  checkLevel(level, "The level", "level");

  const method = read.list("method") ?? [defaultCell.method];
  const mse = read.list("mse") ?? defaultCell.mse;
  const interval = read.list("interval") ?? defaultCell.interval;
  checkIds(method, varianceMethods, "method", "method");
  if (mse.length > 0 || interval.length === 0) checkIds(mse, mseEstimators, "MSE estimator", "mse");
  if (interval.length > 0) checkIds(interval, intervalMethods, "interval", "interval");

  const choices = {
    pattern: readPatterns(read.text("pattern") ?? defaultCell.pattern),
    method,
    A: read.numbers("A") ?? [defaultCell.A],
    areas: read.numbers("areas") ?? [defaultCell.areas],
    rho: rho ?? [0],
  };
  const count = Object.values(choices).reduce((product, values) => product * values.length, 1);
  if (count > limits.scenarios) {
    throw new UsageError(
      "too-many-scenarios",
      `The lists make ${counted(count, "scenario")}, and the limit is ${limits.scenarios}. Sweep fewer values.`,
      { setting: "areas" },
    );
  }
  const switches = {
    covariate: read.isOn("covariate"),
    repeated: read.isOn("repeated"),
    differences: read.isOn("differences"),
  };
  const effectVariance = read.number("effect-variance");
  return sweep(
    {
      ...defaultCell,
      ...switches,
      effects,
      effectVariance,
      mse,
      interval,
      level,
      correctionAt: correctionAt as Cell["correctionAt"],
    },
    choices,
  );
}

/** Patterns are separated by "/"; named ones also by commas. */
function readPatterns(text: string): string[] {
  const patterns = text.split("/").flatMap((part) => {
    const items = splitList(part);
    const names = items.map((item) =>
      Object.keys(namedPatterns).find((name) => name.toLowerCase() === item.toLowerCase()),
    );
    if (names.every((name) => name !== undefined)) return names;
    const values = items.map(toNumber);
    const unreadable = values.findIndex((value) => !Number.isFinite(value));
    if (unreadable < 0) return values.join();
    const message = `${quoted(items[unreadable])} is not a sampling variance. Give numbers, such as 2, 0.6, 0.2, or the name of a pattern: ${listed(Object.keys(namedPatterns))}.`;
    throw new UsageError("not-a-pattern", message, { setting: "pattern" });
  });
  if (patterns.length === 0)
    throw new UsageError("pattern-missing", "Choose a pattern of sampling variances, or type one.", {
      setting: "pattern",
    });
  return [...new Set(patterns)];
}

export function isSwitchedOn(text: string | undefined): boolean {
  return text !== undefined && !["0", "false"].includes(text);
}

export function splitList(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

function toNumber(text: string): number {
  return text ? Number(text.replace("−", "-")) : NaN;
}

class QueryReader {
  constructor(private readonly query: StudyQuery) {}

  text(name: string): string | undefined {
    return this.query[name]?.trim();
  }

  isOn(name: string): boolean {
    return isSwitchedOn(this.query[name]);
  }

  list(name: string): string[] | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : [...new Set(splitList(text))];
  }

  /** One number, which may have commas between its thousands. */
  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined
      ? undefined
      : this.checked(name, /^[1-9]\d{0,2}(?:[, ]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text);
  }

  numbers(name: string): number[] | undefined {
    const items = this.list(name);
    return items && [...new Set((items.length > 0 ? items : [""]).map((item) => this.checked(name, item)))];
  }

  private checked(setting: string, text: string): number {
    if (Number.isFinite(toNumber(text))) return toNumber(text);
    throw new UsageError(
      "not-a-number",
      text ? `${quoted(text)} is not a number. Write it like 20 or 0.5.` : "A number is needed here.",
      { setting },
    );
  }
}
