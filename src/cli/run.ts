import { basename, dirname, join } from "node:path";
import { checkSameFile, embeddedBytes, readSaved, type SavedFile } from "../analysis/saved/saved-analysis";
import { errorIn, InputError, quoted } from "../tables/input-error";
import { outputFlags, publishAreas } from "./area-output";
import { commonFlags } from "./common-flags";
import { type OpenFile, openFile, readBytes } from "./files";
import type { Command } from "./flags";
import { publishUnit, weightsFlag } from "./unit";

export const runCommand: Command = {
  name: "run",
  operands: ["ANALYSIS"],
  summary: "Replay an analysis saved from the app",
  flags: [
    {
      name: "data",
      value: "FOLDER",
      help: "Where to find files that were saved by name only (default: beside the analysis)",
    },
    ...outputFlags,
    weightsFlag,
    ...commonFlags,
  ],
  async run(given) {
    const [path] = given.operands;
    const { settings, files } = readSaved(path, new TextDecoder().decode(await readBytes(path)));
    const open = async (file: SavedFile): Promise<OpenFile> => {
      const embedded = embeddedBytes(path, file);
      if (embedded) return openFile(file.name, file.options, embedded);
      // Only the name counts: a saved analysis cannot point outside the folder.
      const beside = join(given.text("data") ?? dirname(path), basename(file.name.replaceAll("\\", "/")));
      const bytes = await readBytes(beside).catch((error) => {
        if (!(error instanceof InputError) || error.code !== "file-access") throw error;
        throw errorIn(
          path,
          "file-needed",
          `${quoted(file.name)} was saved by name only, and ${beside} cannot be read. Put it there, or name its folder.`,
          { setting: "data" },
        );
      });
      checkSameFile(beside, bytes, file);
      return openFile(beside, file.options, bytes);
    };
    const opened = { main: await open(files.main), covariates: files.covariates && (await open(files.covariates)) };
    if (settings.kind === "means") return publishUnit(given, { settings, ...opened });
    await publishAreas(given, { settings: { ...settings, seed: given.number("seed") ?? settings.seed }, ...opened });
  },
};
