import { allRows, type AreaResult, modelError, publishedMse } from "../../analysis/area/result";
import { median } from "../../numerics/summaries";
import { type Chart, type Frame, horizontalAxis, numberAxis } from "../chart";
import { formatFixed, formatNumber } from "../format";
import { colours, seriesStyle } from "../palette";
import { resultFormats } from "../result-formats";
import { equalityLine, type PointSeries, scatterChart } from "../scatter";

/** The spatial model beside the independent one, for the screen and the report. */
export function spatialTable(spatial: AreaResult, independent: AreaResult): { headings: string[]; rows: string[][] } {
  const { squared } = resultFormats(spatial);
  const line = (name: string, figure: (result: AreaResult) => string): string[] => [
    name,
    figure(independent),
    figure(spatial),
  ];
  const medianMse = (sampled: number) => (result: AreaResult) =>
    squared(median(publishedMse(result).filter((_, row) => result.sampled[row] === sampled)));
  return {
    headings: ["Area effects", "Independent", "Spatial"],
    rows: [
      line("Correlation, ρ (standard error)", ({ model: { rho, rhoSe = NaN } }) =>
        rho === undefined ? "0" : `${formatFixed(rho, 3)} (${formatFixed(rhoSe, 3)})`,
      ),
      line("Between-area variance, A", ({ model }) => formatNumber(model.A, 4)),
      line("AIC", ({ model }) => formatFixed(model.aic, 1)),
      line("BIC", ({ model }) => formatFixed(model.bic, 1)),
      line("Median MSE, sampled areas", medianMse(1)),
      ...(spatial.sampled.includes(0) ? [line("Median MSE, unsampled areas", medianMse(0))] : []),
    ],
  };
}

export function spatialVerdict(spatial: AreaResult, independent: AreaResult): string {
  const gain = independent.model.aic - spatial.model.aic;
  if (Math.abs(gain) <= 2) return "By AIC the two fit about as well, so the simpler, independent model will do.";
  return `By AIC the ${gain > 0 ? "spatial" : "independent"} model fits better, by ${formatFixed(Math.abs(gain), 1)}.`;
}

export function spatialErrorsChart(spatial: AreaResult, independent: AreaResult, frame: Frame): Chart {
  const points = allRows(spatial).map((row) => ({ row, x: modelError(independent, row), y: modelError(spatial, row) }));
  const { value } = resultFormats(spatial);
  const series: PointSeries[] = [
    {
      label: "Sampled area",
      colour: colours.model,
      shape: "circle",
      points: points.filter(({ row }) => spatial.sampled[row]),
    },
    {
      label: "Unsampled area",
      colour: seriesStyle(1).colour,
      shape: "diamond",
      points: points.filter(({ row }) => !spatial.sampled[row]),
    },
  ];
  return scatterChart(
    {
      names: spatial.names,
      series: series.filter((one) => one.points.length > 0),
      x: horizontalAxis("Standard error, independent", frame.width),
      y: numberAxis("Standard error, spatial", frame.width),
      ...equalityLine(points.map(({ x }) => x)),
      describe: (row) =>
        [independent, spatial]
          .map(
            (result) =>
              `${result === spatial ? "Spatial" : "Independent"}: ${value(result.estimate[row])} (SE ${value(modelError(result, row))})`,
          )
          .join("\n"),
    },
    frame,
  );
}
