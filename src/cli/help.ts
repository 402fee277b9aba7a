import type { Command } from "./flags";
import { aligned } from "./print";

export function overview(commands: Command[]): string {
  return [
    "Shrinkage: small area estimation.",
    "Usage: shrinkage [COMMAND] [FLAGS]",
    aligned(commands.map(({ name, operands, summary }) => [[name, ...operands].join(" "), summary])),
    'With no command it serves the app. "shrinkage COMMAND --help" lists a command\'s flags; "shrinkage --version" prints the version.',
  ].join("\n\n");
}

export function commandHelp({ name, operands, summary, flags, reference }: Command): string {
  return [
    `Usage: shrinkage ${[name, ...operands].join(" ")} [FLAGS]`,
    `${summary}.`,
    aligned(flags.map((flag) => [`--${flag.name} ${flag.value ?? ""}`, flag.help])),
    ...(reference ? [reference] : []),
  ].join("\n\n");
}

export function idSection(title: string, rows: readonly { id: string; hint: string }[]): string {
  return `${title}:\n${aligned(rows.map(({ id, hint }) => [id, hint]))}`;
}
