import { analyseAreas } from "../../analysis/area/analyse";
import {
  comparePair,
  comparisonWarnings,
  differenceFunction,
  differenceMethods,
  findArea,
} from "../../analysis/area/compare";
import { compareColumns } from "../../analysis/area/output-columns";
import { areaFlags, areaReference, readAreaInput } from "../area-flags";
import { describeFit } from "../area-output";
import { commonFlags, outputFormat, withWorkplace } from "../common-flags";
import { readingFlags } from "../files";
import { type Command, usageError } from "../flags";
import { neighboursFlag } from "../geography";
import { sourcesOf } from "../input";
import { printReport } from "../print";

export const compareCommand: Command = {
  name: "compare",
  operands: ["FILE"],
  summary: "Estimate the difference between two areas",
  flags: [
    { name: "first", value: "AREA", help: "The area to subtract from" },
    { name: "second", value: "AREA", help: "The area to subtract" },
    ...areaFlags,
    { ...neighboursFlag, help: "Does not apply: differences are for the independent model only" },
    ...readingFlags,
    ...commonFlags,
  ],
  reference: areaReference(differenceMethods),
  async run(given) {
    const format = outputFormat(given);
    const first = given.required("first", "an area's name");
    const second = given.required("second", "an area's name");
    if (given.has("neighbours"))
      throw usageError(
        "The MSE of a difference assumes independent areas, so compare cannot take --neighbours. Leave it out.",
      );
    const input = await readAreaInput(given);
    const { settings } = input;
    // Refuses an interval that has no form for a difference, before any long work.
    settings.interval.forEach(differenceFunction);

    const analysis = await withWorkplace(given, (workplace) => analyseAreas(sourcesOf(input), settings, workplace));
    const { result } = analysis;
    const comparison = comparePair(
      analysis,
      findArea(analysis, first, "first"),
      findArea(analysis, second, "second"),
      settings.interval,
    );
    // Advice on single areas' intervals does not apply to a difference.
    const warnings = result.warnings.filter(
      ({ code }) => !["capped", "small-a", "rate-outside", "below-zero"].includes(code),
    );
    warnings.push(...comparisonWarnings(comparison));
    await printReport(
      {
        model: result.model,
        warnings,
        summary: describeFit(result),
        columns: compareColumns(result, comparison),
        rowCount: 1,
      },
      format,
    );
  },
};
