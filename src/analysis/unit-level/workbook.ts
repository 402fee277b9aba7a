import {
  cellRow,
  estimatesSheet,
  headingRow,
  methodsRows,
  notesSheet,
  settingsSheet,
  writeWorkbook,
} from "../../tables/write-workbook";
import type { UnitLevelResult } from "../kinds";
import { publicationOf } from "./publish";

/** Estimates, model, diagnostics and settings. */
export function writeUnitLevelWorkbook(result: UnitLevelResult): Promise<Blob> {
  const { columns, rowCount, methods, settings } = publicationOf(result);
  const fits = result.fits.flatMap(({ response, terms, beta, betaSe, variances, converged }) => [
    headingRow(`Model for ${response}`, "Coefficient", "Standard error"),
    ...terms.map((term, index) => cellRow(term, beta[index], betaSe[index])),
    ...variances.map(({ name, value }) => cellRow(name, value)),
    cellRow("Converged", converged),
    [],
  ]);
  const residuals = result.fits.flatMap(({ response, residuals: levels }) =>
    levels.map(({ label, count, skewness, kurtosis }) => cellRow(`${label}, ${response}`, count, skewness, kurtosis)),
  );
  const checks =
    result.kind === "means"
      ? result.weights.flatMap(({ key, calibration }) => [
          [],
          headingRow(key, "Weighted total", "Population total"),
          ...calibration.map(({ term, weighted, population }) => cellRow(term, weighted, population)),
        ])
      : [
          [],
          headingRow("Covariate", "Survey mean", "Census mean", "Survey SD", "Census SD", "Concern"),
          ...result.comparisons.map(({ term, surveyMean, censusMean, surveySpread, censusSpread, concern }) =>
            cellRow(term, surveyMean, censusMean, surveySpread, censusSpread, concern ?? null),
          ),
        ];
  return writeWorkbook([
    estimatesSheet(columns, rowCount),
    notesSheet("Model", [...fits.slice(0, -1), ...methodsRows(methods, result.warnings)]),
    notesSheet("Diagnostics", [
      headingRow("Residuals", "Count", "Skewness", "Excess kurtosis"),
      ...residuals,
      ...checks,
    ]),
    settingsSheet(settings),
  ]);
}
