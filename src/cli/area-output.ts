import { analyseAreas } from "../analysis/area/analyse";
import { diagnosticFindings } from "../analysis/area/diagnostic-findings";
import { diagnose } from "../analysis/area/diagnostics";
import { methodName, mseName } from "../analysis/area/estimator-names";
import { diagnosticColumns, fitColumns } from "../analysis/area/output-columns";
import { checkAgainstTruth } from "../analysis/area/precision";
import type { AreaResult } from "../analysis/area/result";
import type { AreaSettings } from "../analysis/area/settings";
import { counted } from "../tables/input-error";
import { outputFormat, withWorkplace } from "./common-flags";
import { blankDocument, documentFlags, withPlainNames, writeDocuments } from "./documents";
import type { Arguments, Flag } from "./flags";
import { type Input, sourcesOf } from "./input";
import { coefficientLines, printReport, short } from "./print";

export const outputFlags: Flag[] = [
  { name: "diagnostics", help: "Add residuals, leverage, and the tests of normality and fit" },
  ...documentFlags,
];

/** Runs the analysis, writes the files asked for, and prints the estimates. */
export async function publishAreas(given: Arguments, input: Input<AreaSettings>): Promise<void> {
  const format = outputFormat(given);
  const { settings } = input;
  const withQuickEstimators = given.has("report");
  const analysis = await withWorkplace(given, (workplace) =>
    analyseAreas(sourcesOf(input), settings, workplace, { withQuickEstimators }),
  );
  const { result } = analysis;
  await writeDocuments(given, input, {
    workbook: async () =>
      (await import("../analysis/area/workbook")).writeAreaWorkbook(withPlainNames(result), diagnose(analysis)),
    report: async () =>
      (await import("../reports/area-report")).areaReport(
        withPlainNames(result),
        diagnose(analysis),
        await blankDocument(),
      ),
  });
  const shown = given.has("diagnostics") ? diagnose(analysis) : undefined;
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

  const truth = checkAgainstTruth(result);
  return [
    `Fay-Herriot model by ${methodName(model.method)}${settings.transform === "none" ? "" : `, on the ${settings.transform} scale`}: ${counted(model.areaCount, "area")}, ${model.sampledCount.toLocaleString("en")} sampled`,
    `Between-area variance A = ${short(model.A)} (standard error ${short(model.ASe)}); AIC ${short(model.aic)}, BIC ${short(model.bic)}`,
    coefficientLines(model),
    `MSE: ${settings.mse.map((id) => mseName(id, settings.method)).join("; ")}`,
    ...(truth
      ? [
          `Root mean squared error against the truth: direct ${short(truth.directRmse)}, model ${short(truth.modelRmse)}`,
        ]
      : []),
  ].join("\n");
}
