import { basename } from "node:path";
import { analyseAreas } from "../analysis/area/analyse";
import { diagnosticFindings } from "../analysis/area/diagnostic-findings";
import { diagnose } from "../analysis/area/diagnostics";
import { methodName, mseName } from "../analysis/area/estimator-names";
import { diagnosticColumns, fitColumns } from "../analysis/area/output-columns";
import { checkAgainstTruth } from "../analysis/area/precision";
import type { AreaResult } from "../analysis/area/result";
import { describeFile, type SavedFile, writeSaved } from "../analysis/saved/saved-analysis";
import { counted } from "../tables/input-error";
import { type AreaInput, sourcesOf } from "./area-input";
import { outputFormat, withWorkplace } from "./common-flags";
import { type OpenFile, writeOutput } from "./files";
import type { Arguments, Flag } from "./flags";
import { aligned, printReport } from "./print";

export const outputFlags: Flag[] = [
  { name: "diagnostics", help: "Add residuals, leverage, and the tests of normality and fit" },
  { name: "workbook", value: "FILE", help: "Also write an .xlsx workbook" },
  { name: "report", value: "FILE", help: "Also write a self-contained HTML report" },
];

/** Runs the analysis, writes the files asked for, and prints the estimates. */
export async function publishAnalysis(given: Arguments, input: AreaInput): Promise<void> {
  const format = outputFormat(given);
  const { main, covariates, settings } = input;
  const withQuickEstimators = given.has("report");
  const analysis = await withWorkplace(given, (workplace) =>
    analyseAreas(sourcesOf(input), settings, workplace, { withQuickEstimators }),
  );
  const { result } = analysis;
  const diagnostics = outputFlags.some(({ name }) => given.has(name)) ? diagnose(analysis) : undefined;

  const write = async (flag: string, content: () => Promise<string | Uint8Array>): Promise<void> => {
    if (given.has(flag))
      await writeOutput(given.required(flag, "a file name"), await content(), [
        given.operands[0],
        main.path,
        covariates?.path ?? main.path,
      ]);
  };
  // A document names its files without the folders of the computer that made it.
  const named = {
    ...result,
    fileName: basename(main.path),
    covariatesFileName: covariates && basename(covariates.path),
  };
  if (diagnostics) {
    await write(
      "workbook",
      async () =>
        new Uint8Array(
          await (await (await import("../analysis/area/workbook")).writeAreaWorkbook(named, diagnostics)).arrayBuffer(),
        ),
    );
    await write("report", async () => (await import("./report")).reportWithoutBrowser(named, diagnostics));
  }
  const describe = ({ path, bytes, options }: OpenFile): SavedFile =>
    describeFile(basename(path), bytes, options, true);
  await write("save", async () =>
    writeSaved(settings, { main: describe(main), covariates: covariates && describe(covariates) }),
  );

  const shown = given.has("diagnostics") ? diagnostics : undefined;
  const findings = shown ? diagnosticFindings(result, shown).map(({ title, found }) => `${title}: ${found}`) : [];
  await printReport(
    {
      model: {
        ...result.model,
        transform: settings.transform,
        level: settings.level,
        target: result.benchmarked?.target,
        ...shown?.tests,
      },
      warnings: result.warnings,
      summary: [describeFit(result), ...findings].join("\n"),
      columns: [...fitColumns(result), ...(shown ? diagnosticColumns(result, shown) : [])],
      rowCount: result.model.areaCount,
    },
    format,
  );
}

export function describeFit(result: AreaResult): string {
  const { model, settings } = result;
  const short = (value: number): string => (Number.isNaN(value) ? "none" : String(Number(value.toPrecision(6))));
  const truth = checkAgainstTruth(result);
  return [
    `Fay-Herriot model by ${methodName(model.method)}${settings.transform === "none" ? "" : `, on the ${settings.transform} scale`}: ${counted(model.areaCount, "area")}, ${model.sampledCount.toLocaleString("en")} sampled`,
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
