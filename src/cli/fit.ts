import { analyseAreas, type AreaAnalysis } from "../analysis/area/analyse";
import { methodName, mseName } from "../analysis/area/estimator-names";
import { fitColumns } from "../analysis/area/output-columns";
import { checkAgainstTruth } from "../analysis/area/precision";
import type { AreaResult } from "../analysis/area/result";
import { type AreaSettings, checkSettings } from "../analysis/area/settings";
import { intervalMethods } from "../models/fay-herriot/estimators";
import { counted } from "../tables/input-error";
import { areaFlags, areaReference, areaSettings } from "./area-flags";
import { commonFlags, outputFormat, withWorkplace } from "./common-flags";
import type { Arguments, Command } from "./flags";
import { aligned, printReport } from "./print";
import { readTableFile } from "./read-file";

export const fitCommand: Command = {
  name: "fit",
  operands: ["FILE"],
  summary: "Fit the Fay-Herriot model to a table of direct estimates",
  flags: [...areaFlags, ...commonFlags],
  reference: areaReference(intervalMethods),
  async run(given) {
    const format = outputFormat(given);
    const { result } = await analyseFile(given, areaSettings(given));
    const { model, warnings } = result;
    await printReport(
      { model, warnings, summary: describeFit(result), columns: fitColumns(result), rowCount: model.areaCount },
      format,
    );
  },
};

export function analyseFile(given: Arguments, settings: AreaSettings): Promise<AreaAnalysis> {
  checkSettings(settings);
  return withWorkplace(given, async (workplace) =>
    analyseAreas(await readTableFile(given.operands[0]), settings, workplace),
  );
}

export function describeFit(result: AreaResult): string {
  const { model, settings } = result;
  const short = (value: number): string => (Number.isNaN(value) ? "none" : String(Number(value.toPrecision(6))));
  const truth = checkAgainstTruth(result);
  return [
    `Fay-Herriot model by ${methodName(model.method)}: ${counted(model.areaCount, "area")}, ${model.sampledCount.toLocaleString("en")} sampled`,
    `Between-area variance A = ${short(model.A)} (standard error ${short(model.ASe)}); AIC ${short(model.aic)}, BIC ${short(model.bic)}`,
    aligned([
      ["Term", "Coefficient", "Standard error"],
      ...model.terms.map((term, index) => [term, short(model.beta[index]), short(model.betaSe[index])]),
    ]),
    `MSE: ${settings.mse.map((id) => mseName(id, settings.method)).join("; ")}`,
    ...(truth
      ? [
          `Root mean squared error against the truth: direct ${short(truth.directRmse)}, model ${short(truth.modelRmse)}`,
        ]
      : []),
  ].join("\n");
}
