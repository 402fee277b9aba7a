import { describeFlags, methodsParagraph, quantityName, settingsList } from "../analysis/area/describe";
import { diagnosticFindings } from "../analysis/area/diagnostic-findings";
import type { Diagnostics } from "../analysis/area/diagnostics";
import { levelName } from "../analysis/area/estimator-names";
import { precisionGain } from "../analysis/area/precision";
import { allRows, type AreaResult } from "../analysis/area/result";
import { caterpillar } from "../charts/caterpillar";
import { caterpillarOverview } from "../charts/caterpillar-overview";
import { type Chart, FEW_AREAS, sortedRows } from "../charts/chart";
import { coefficientTable } from "../charts/coefficient-table";
import { diagnosticCharts } from "../charts/diagnostics/diagnostic-charts";
import { formatCount, formatFixed, formatNumber } from "../charts/format";
import { modelIntervals } from "../charts/interval-set";
import { precisionRanks } from "../charts/precision-ranks";
import { shrinkageFunnel } from "../charts/shrinkage-funnel";
import { shrinkageRanks } from "../charts/shrinkage-ranks";
import { standaloneSvg } from "../charts/standalone";
import { summaryText } from "../charts/summary-text";
import { tableColumns } from "../charts/table-columns";
import { varianceFunctionChart } from "../charts/variance-function";
import { Markup, markup, table } from "./html";
import styles from "./report.css?raw";

const WIDE = { width: 760, forDownload: true };
const HALF = { width: 420, forDownload: true };
/** As many named intervals as fit on a printed page, and as many rows as anyone would print. */
const MOST_NAMED = 60;
const MOST_ROWS = 5000;

/** One HTML file with no script and nothing to fetch. `document` is where Plot draws. */
export function areaReport(result: AreaResult, diagnostics: Diagnostics, document: Document): string {
  const { settings, model, warnings, names } = result;
  const figure = (title: string, chart: Chart, caption: Markup | string): Markup =>
    markup`<figure>${new Markup(standaloneSvg(title, chart, document).svg.outerHTML)}<figcaption>${caption}</figcaption></figure>`;
  const { headline, detail } = summaryText(result);
  const ordered = sortedRows(allRows(result), (row) => result.estimate[row]);
  const intervals = modelIntervals({ ...result, settings: { ...settings, interval: settings.interval.slice(0, 1) } });
  const columns = tableColumns(result).filter(({ shownAtFirst }) => shownAtFirst);
  const coefficients = coefficientTable(model);
  const checks = diagnosticFindings(result, diagnostics).map(({ id, title, lookFor, found }) => {
    const chart = diagnosticCharts[id]?.(result, diagnostics, HALF);
    const words = markup`<b>${found}</b> Look for: ${lookFor[0].toLowerCase() + lookFor.slice(1)}`;
    return chart
      ? figure(title, chart, words)
      : markup`<figure><h3>${title}</h3><figcaption>${words}</figcaption></figure>`;
  });

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Small area estimates: ${quantityName(settings)}</title><style>${new Markup(styles)}</style></head><body>
<h1>Small area estimates: ${quantityName(settings)}</h1>
<p class="quiet">Made with Shrinkage from ${result.fileName}${result.covariatesFileName && ` and ${result.covariatesFileName}`}.</p>
<p class="lead"><strong>${headline}</strong> ${detail}</p>
${warnings.length > 0 && markup`<h2>Warnings and notes</h2><ul>${warnings.map(({ message }) => markup`<li>${message}</li>`)}</ul>`}
<h2>Methods</h2><p>${methodsParagraph(result)}</p>
<h2>Results</h2>
${figure("How far each area shrinks", (names.length <= FEW_AREAS ? shrinkageRanks : shrinkageFunnel)(result, WIDE), "Each area moves from its direct estimate toward the regression; the noisier it is, the further.")}
${figure("Precision before and after", precisionRanks(result, precisionGain(result).cvIsMeaningful ? "cv" : "error", WIDE), "Lower is better.")}
${figure(`${levelName(settings.level)} intervals`, names.length <= MOST_NAMED ? caterpillar(intervals, ordered, WIDE) : caterpillarOverview(intervals, ordered, [0, 0], WIDE), "The model’s intervals over the survey’s own, in order of the estimate.")}
<h2>Estimates</h2>
${settings.flags && markup`<p class="quiet">Estimates are flagged as ${describeFlags(settings.flags)}. Flagged values are shown here: withhold them before release.</p>`}
${names.length > MOST_ROWS && markup`<p class="quiet">These are the first ${formatCount(MOST_ROWS)} of ${formatCount(names.length)} areas. The workbook has them all.</p>`}
${table(
  ["Area", ...columns.map(({ heading, subheading }) => `${heading} ${subheading}`)],
  allRows(result)
    .slice(0, MOST_ROWS)
    .map((row) => [names[row], ...columns.map(({ text }) => text(row))]),
)}
<h2>Model</h2>
<p>The between-area variance is ${formatNumber(model.A, 4)}, with a standard error of ${formatNumber(model.ASe)}. AIC is ${formatFixed(model.aic, 1)} and BIC ${formatFixed(model.bic, 1)}.${settings.transform !== "none" && ` These are on the ${settings.transform} scale.`}</p>
${table(coefficients.headings, coefficients.rows)}
${result.unsmoothed && figure("Smoothing the variances", varianceFunctionChart(result, result.unsmoothed, WIDE), "The model uses the smoothed variances.")}
<h2>Diagnostics</h2><div class="pairs">${checks}</div>
<h2>Settings</h2>${table(["Setting", "Value"], settingsList(result), "settings")}
</body></html>
`.text;
}
