import { intervalMethods } from "../../models/fay-herriot/estimators";
import { areaFlags, areaReference, publicationFlags, readAreaInput } from "../area-flags";
import { outputFlags, publishAreas } from "../area-output";
import { commonFlags } from "../common-flags";
import { saveFlag } from "../documents";
import { readingFlags } from "../files";
import type { Command } from "../flags";
import { mapFlags, neighboursFlag } from "../geography";

export const fitCommand: Command = {
  name: "fit",
  operands: ["FILE"],
  summary: "Fit the Fay-Herriot model to a table of direct estimates",
  flags: [
    ...areaFlags,
    neighboursFlag,
    ...mapFlags,
    ...publicationFlags,
    ...readingFlags,
    ...outputFlags,
    saveFlag,
    ...commonFlags,
  ],
  reference: areaReference(intervalMethods),
  run: async (given) => publishAreas(given, await readAreaInput(given)),
};
