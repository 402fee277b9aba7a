import writeWorkbook from "write-excel-file/universal";
import type { Cell, OutputColumn } from "../../tables/write-csv";
import { methodsParagraph, settingsList } from "./describe";
import { diagnosticFindings } from "./diagnostic-findings";
import type { Diagnostics } from "./diagnostics";
import { diagnosticColumns, fitColumns } from "./output-columns";
import { allRows, type AreaResult } from "./result";

/** A spreadsheet's limit for one cell. */
const MOST_CHARACTERS = 32_000;

/** Estimates, model, diagnostics and settings. Every cell is typed, so a name such as =1+1 or 01001 stays text. */
export function writeAreaWorkbook(result: AreaResult, diagnostics: Diagnostics): Promise<Blob> {
  const { model, warnings } = result;
  const { tests } = diagnostics;
  const heading = (...names: string[]): object[] =>
    names.map((value) => ({ value: plainText(value), type: String, fontWeight: "bold" }));
  const cells = (...values: Cell[]): (object | null)[] => values.map(typedCell);
  const paragraph = (text: string): (object | null)[] => [
    { ...typedCell(text), columnSpan: 5, wrap: true, alignVertical: "top", height: 15 * Math.ceil(text.length / 100) },
    null,
    null,
    null,
    null,
  ];
  const table = (columns: OutputColumn[]): (object | null)[][] => [
    heading(...columns.map(({ key }) => key)),
    ...allRows(result).map((row) => cells(...columns.map(({ cell }) => cell(row)))),
  ];
  const estimates = fitColumns(result);

  const sheets = [
    {
      sheet: "Estimates",
      data: table(estimates),
      stickyRowsCount: 1,
      columns: estimates.map(({ key }) => ({ width: key === "area" ? 28 : Math.max(13, key.length + 2) })),
    },
    {
      sheet: "Model",
      columns: [34, 18, 18, 18, 18].map((width) => ({ width })),
      data: [
        heading("Term", "Coefficient", "Standard error", "Variance inflation"),
        ...model.terms.map((term, index) =>
          cells(term, model.beta[index], model.betaSe[index], model.inflation[index]),
        ),
        [],
        cells("Between-area variance, A", model.A, model.ASe),
        cells("AIC", model.aic),
        cells("BIC", model.bic),
        cells("Areas", model.areaCount),
        cells("Sampled areas", model.sampledCount),
        cells("Converged", model.converged),
        [],
        heading("Methods"),
        paragraph(methodsParagraph(result)),
        ...(warnings.length > 0
          ? [[], heading("Warnings and notes"), ...warnings.map(({ message }) => paragraph(message))]
          : []),
      ],
    },
    {
      sheet: "Diagnostics",
      columns: [34, 18, 18, 18, 18].map((width) => ({ width })),
      data: [
        heading("Test", "Statistic", "p"),
        cells("Shapiro-Wilk", tests.shapiroW, tests.shapiroP),
        cells("Brown’s goodness of fit", tests.brownW, tests.brownP),
        cells("Overlap", tests.overlap),
        [],
        ...diagnosticFindings(result, diagnostics).map(({ title, found }) => paragraph(`${title}. ${found}`)),
        [],
        ...table([estimates[0], ...diagnosticColumns(result, diagnostics)]),
      ],
    },
    {
      sheet: "Settings",
      columns: [{ width: 28 }, { width: 80 }],
      data: [
        heading("Setting", "Value"),
        ...settingsList(result).map((entry) => cells(...entry).map((cell) => ({ ...cell, align: "left" }))),
      ],
    },
  ];
  return writeWorkbook(sheets as Parameters<typeof writeWorkbook>[0]).toBlob();
}

function typedCell(value: Cell): object | null {
  if (typeof value === "string") return { value: plainText(value), type: String };
  if (typeof value === "boolean") return { value, type: Boolean };
  return Number.isFinite(value) ? { value, type: Number } : null;
}

/** A spreadsheet reads _x0041_ as an escape for "A", unless its underscore is escaped in turn. */
function plainText(text: string): string {
  return text.slice(0, MOST_CHARACTERS).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}
