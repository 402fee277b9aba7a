import { intervalMethods } from "../models/fay-herriot/estimators";
import { areaFlags, areaReference, publicationFlags } from "./area-flags";
import { readAreaInput } from "./area-input";
import { outputFlags, publishAnalysis } from "./area-output";
import { commonFlags } from "./common-flags";
import { readingFlags } from "./files";
import type { Command } from "./flags";

export const fitCommand: Command = {
  name: "fit",
  operands: ["FILE"],
  summary: "Fit the Fay-Herriot model to a table of direct estimates",
  flags: [
    ...areaFlags,
    ...publicationFlags,
    ...readingFlags,
    ...outputFlags,
    { name: "save", value: "FILE", help: "Save the analysis, for the app or for run" },
    ...commonFlags,
  ],
  reference: areaReference(intervalMethods),
  run: async (given) => publishAnalysis(given, await readAreaInput(given)),
};
