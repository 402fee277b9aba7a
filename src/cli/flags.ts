import { parseArgs } from "node:util";
import { splitNames } from "../analysis/study/query-reader";
import { listed, quoted, UsageError } from "../tables/input-error";
import { nearestNames } from "../tables/table";

export interface Flag {
  name: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  help: string;
  /** The setting that it fills, where that is not its name in camel case. */
  setting?: string;
  /** What goes between the values of a list flag given twice, if not a comma. */
  joiner?: string;
}

export interface Command {
  name: string;
  operands: string[];
  summary: string;
  flags: Flag[];
  /** Further sections for the help. */
  reference?: string;
  run(given: Arguments): Promise<void>;
}

export function usageError(message: string): UsageError {
  return new UsageError("usage", message);
}

/** A command's arguments, checked against its flags, with a typed reader for each kind of value. */
export class Arguments {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string>();

  constructor(command: Command, words: string[]) {
    const options = Object.fromEntries(
      command.flags.map(({ name, value }) => [name, { type: value ? "string" : "boolean" } as const]),
    );
    for (const token of parseArgs({ args: words, options, strict: false, allowPositionals: true, tokens: true })
      .tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const flag = command.flags.find(({ name }) => name === token.name);
      if (!flag) {
        const [near] = nearestNames(token.name, Object.keys(options));
        const cure = near ? `Did you mean --${near}?` : `See "shrinkage ${command.name} --help".`;
        throw usageError(`There is no flag ${quoted(token.rawName)}. ${cure}`);
      }
      if (flag.value && (token.value === undefined || (!token.inlineValue && token.value.startsWith("--")))) {
        throw usageError(`--${flag.name} needs a value: --${flag.name} ${flag.value}.`);
      }
      if (!flag.value && token.value !== undefined)
        throw usageError(`--${flag.name} takes no value. Give it alone, or leave it out.`);
      const earlier = this.values.get(flag.name);
      // A list may come in instalments; for anything else, the last value wins.
      const joined =
        earlier && flag.value?.includes(",") ? `${earlier}${flag.joiner ?? ","}${token.value}` : token.value;
      this.values.set(flag.name, joined ?? "");
    }
    const [missing] = command.operands.slice(this.operands.length);
    const [extra] = this.operands.slice(command.operands.length);
    if (missing) throw usageError(`${missing} is missing. See "shrinkage ${command.name} --help".`);
    if (extra !== undefined)
      throw usageError(
        `${quoted(extra)} was not expected. Write a list with commas and no spaces, and put quotes around a name with spaces.`,
      );
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  text(name: string): string | undefined {
    return this.values.get(name);
  }

  required(name: string, what: string): string {
    const value = this.text(name);
    if (!value) throw usageError(`--${name} is missing. Give it ${what}.`);
    return value;
  }

  list(name: string): string[] | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : splitNames(text);
  }

  number(name: string): number | undefined {
    const value = this.text(name);
    return value === undefined ? undefined : toNumber(name, value);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name);
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    throw usageError(`--${name} cannot be ${quoted(value)}. Choose from ${listed(choices)}.`);
  }
}

function toNumber(name: string, text: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw usageError(`--${name} needs a number, not ${quoted(text)}.`);
}

/** The flag that changes a setting, to name beside an error's cure. */
export function flagOfSetting(command: Command, setting: string): Flag | undefined {
  const dashed = setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return command.flags.find((flag) => flag.setting === setting || flag.name === setting || flag.name === dashed);
}
