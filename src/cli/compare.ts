import {
  comparePair,
  comparisonWarnings,
  differenceFunction,
  differenceMethods,
  findArea,
} from "../analysis/area/compare";
import { compareColumns } from "../analysis/area/output-columns";
import { checkSettings } from "../analysis/area/settings";
import { areaFlags, areaReference, areaSettings } from "./area-flags";
import { commonFlags, outputFormat } from "./common-flags";
import { analyseFile, describeFit } from "./fit";
import type { Command } from "./flags";
import { printReport } from "./print";

export const compareCommand: Command = {
  name: "compare",
  operands: ["FILE"],
  summary: "Estimate the difference between two areas",
  flags: [
    { name: "first", value: "AREA", help: "The area to subtract from" },
    { name: "second", value: "AREA", help: "The area to subtract" },
    ...areaFlags,
    ...commonFlags,
  ],
  reference: areaReference(differenceMethods),
  async run(given) {
    const format = outputFormat(given);
    const settings = areaSettings(given);
    const first = given.required("first", "an area's name");
    const second = given.required("second", "an area's name");
    checkSettings(settings);
    // Refuses an interval that has no form for a difference, before any long work.
    settings.interval.forEach(differenceFunction);

    const analysis = await analyseFile(given, settings);
    const { result } = analysis;
    const comparison = comparePair(
      analysis,
      findArea(analysis, first, "first"),
      findArea(analysis, second, "second"),
      settings.interval,
    );
    // Advice on single areas' intervals does not apply to a difference.
    const warnings = result.warnings.filter(({ code }) => code !== "capped" && code !== "small-a");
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
