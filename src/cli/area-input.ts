import type { JoinReport } from "../analysis/area/join";
import { type AreaSettings, checkSettings, type JoinSettings } from "../analysis/area/settings";
import { reportJoin, type Sources } from "../analysis/area/working-table";
import { errorIn, listed, quoted } from "../tables/input-error";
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
  if (settings.join && (settings.join.matches.length > 0 || given.has("accept-matches")))
    settleMatches(input, settings.join, given.has("accept-matches"));
  return input;
}

/** Matching comes before exclusion, so that an excluded area takes its partner with it. */
function settleMatches(input: AreaInput, join: JoinSettings, acceptsLikely: boolean): void {
  const reportWith = (matches: JoinSettings["matches"]): JoinReport | undefined =>
    reportJoin(sourcesOf(input), { ...input.settings, excluded: [], join: { ...join, matches } });
  const { surveyOnly = [], covariatesOnly = [] } = reportWith([]) ?? {};
  const idle = join.matches.find(([from, to]) => !surveyOnly.includes(from) || !covariatesOnly.includes(to));
  if (idle) {
    const message = `${quoted(idle[0])} cannot be matched with ${quoted(idle[1])}. The first must be in this file only, and the second in the covariates file only.`;
    throw errorIn(input.main.table.fileName, "unknown-match", message, { setting: "match" });
  }
  const likely = acceptsLikely ? (reportWith(join.matches)?.suggestions ?? []) : [];
  if (likely.length === 0) return;
  join.matches.push(...likely.map(({ from, to }): [string, string] => [from, to]));
  const pairs = likely.map(({ from, to }) => `${quoted(from)} with ${quoted(to)}`);
  input.main.table.notes.push({ code: "matched", message: `Matched as asked: ${listed(pairs, 50)}.` });
}
