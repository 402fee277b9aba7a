import type { AreaSettings } from "../analysis/area/settings";
import { checkSettings } from "../analysis/area/settings";
import { reportJoin, type Sources } from "../analysis/area/working-table";
import { listed, quoted } from "../tables/input-error";
import { areaSettings } from "./area-flags";
import { type OpenFile, openFile, readOptions } from "./files";
import type { Arguments } from "./flags";

export interface AreaInput {
  settings: AreaSettings;
  main: OpenFile;
  covariates?: OpenFile;
}

export function sourcesOf({ main, covariates }: AreaInput): Sources {
  return { main: main.table, covariates: covariates?.table };
}

/** Reads the settings first, so that bad usage is refused before any file is opened. */
export async function readAreaInput(given: Arguments): Promise<AreaInput> {
  const settings = areaSettings(given);
  checkSettings(settings);
  const joinPath = given.text("join");
  const input = {
    settings,
    main: await openFile(given.operands[0], readOptions(given)),
    covariates: joinPath
      ? await openFile(joinPath, { sheet: given.text("join-sheet"), encoding: given.text("join-encoding") })
      : undefined,
  };
  const suggestions = given.has("accept-matches") ? (reportJoin(sourcesOf(input), settings)?.suggestions ?? []) : [];
  if (settings.join && suggestions.length > 0) {
    settings.join.matches.push(...suggestions.map(({ from, to }): [string, string] => [from, to]));
    const pairs = suggestions.map(({ from, to }) => `${quoted(from)} with ${quoted(to)}`);
    input.main.table.notes.push({ code: "matched", message: `Matched as asked: ${listed(pairs, 50)}.` });
  }
  return input;
}
