import {
  cellRow,
  estimatesSheet,
  headingRow,
  methodsRows,
  notesSheet,
  paragraphRow,
  settingsSheet,
  tableRows,
  writeWorkbook,
} from "../../tables/write-workbook";
import { methodsParagraph, settingsList } from "./describe";
import { diagnosticFindings } from "./diagnostic-findings";
import type { Diagnostics } from "./diagnostics";
import { diagnosticColumns, fitColumns } from "./output-columns";
import type { AreaResult } from "./result";

/** Estimates, model, diagnostics and settings. */
export function writeAreaWorkbook(result: AreaResult, diagnostics: Diagnostics): Promise<Blob> {
  const { model, warnings } = result;
  const { tests } = diagnostics;
  const checked = result.independent ?? result;
  const estimates = fitColumns(result);
  return writeWorkbook([
    estimatesSheet(estimates, model.areaCount),
    notesSheet("Model", [
      headingRow("Term", "Coefficient", "Standard error", "Variance inflation"),
      ...model.terms.map((term, index) =>
        cellRow(term, model.beta[index], model.betaSe[index], model.inflation[index]),
      ),
      [],
      cellRow("Between-area variance, A", model.A, model.ASe),
      ...(model.rho === undefined ? [] : [cellRow("Spatial correlation, ρ", model.rho, model.rhoSe ?? null)]),
      cellRow("AIC", model.aic),
      cellRow("BIC", model.bic),
      cellRow("Areas", model.areaCount),
      cellRow("Sampled areas", model.sampledCount),
      cellRow("Converged", model.converged),
      ...methodsRows(methodsParagraph(result), warnings),
    ]),
    notesSheet("Diagnostics", [
      headingRow(result.independent ? "Test of the independent model" : "Test", "Statistic", "p"),
      cellRow("Shapiro-Wilk", tests.shapiroW, tests.shapiroP),
      cellRow("Brown’s goodness of fit", tests.brownW, tests.brownP),
      cellRow("Overlap", tests.overlap),
      [],
      ...diagnosticFindings(checked, diagnostics).map(({ title, found }) => paragraphRow(`${title}. ${found}`)),
      [],
      ...tableRows([estimates[0], ...diagnosticColumns(checked, diagnostics)], model.areaCount),
    ]),
    settingsSheet(settingsList(result)),
  ]);
}
