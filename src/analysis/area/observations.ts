import { scaleOf } from "../../models/fay-herriot/scales";
import { median } from "../../numerics/summaries";
import { quoted, type Warning } from "../../tables/input-error";
import { cellError } from "../../tables/number-column";
import { findColumn, type Table } from "../../tables/table";
import { readSizes } from "../read-sizes";
import { readDirectEstimates } from "./direct-estimates";
import type { AreaSettings } from "./settings";
import { smoothedVariances, smoothingWarnings } from "./smoothing";
import { findUsableAreas } from "./unusable-areas";

/** What is known of each row's direct estimate, as given and on the model's scale. */
export interface Observations {
  direct: Float64Array;
  /** After any smoothing; `unsmoothed` is then what it was before. */
  variance: Float64Array;
  unsmoothed?: Float64Array;
  sampled: Uint8Array;
  scaledDirect: Float64Array;
  scaledVariance: Float64Array;
}

export function readObservations(
  table: Table,
  names: string[],
  settings: AreaSettings,
  warnings: Warning[],
): Observations {
  const { transform, effectiveSize, gvf, gvfSize, decimal } = settings;
  const { direct, variance: given, percent } = readDirectEstimates(table, settings);
  if (percent)
    warnings.push({
      code: "percent",
      message: "Estimates written in per cent are reported as fractions: 12.5% is 0.125.",
    });
  const hasEstimate = (row: number): boolean => !Number.isNaN(direct[row]);

  if (transform === "arcsine" && effectiveSize) {
    const sizes = readSizes(table, effectiveSize, { decimal, setting: "effectiveSize" }, hasEstimate);
    const scaledVariance = sizes.map((size) => 1 / (4 * size));
    // The sizes alone decide the fit, so a proportion of 0 or 1 is as usable as any other.
    const { sampled } = findUsableAreas(
      table.fileName,
      names,
      { direct, variance: scaledVariance },
      "unsampled",
      warnings,
    );
    const variance = direct.map((share, row) =>
      Number.isNaN(given[row]) ? (share * (1 - share)) / sizes[row] : given[row],
    );
    return {
      direct,
      variance,
      sampled,
      scaledVariance,
      scaledDirect: rescale(table, names, settings, direct, sampled),
    };
  }

  const counts = gvf && gvfSize ? readSizes(table, gvfSize, { decimal, setting: "gvfSize" }, hasEstimate) : undefined;
  let smoothed: Float64Array | undefined;
  if (gvf) {
    smoothed = smoothedVariances(table.fileName, direct, given, "gvf", counts).map((value, row) =>
      Number.isNaN(given[row]) ? NaN : value,
    );
    warnings.push(...smoothingWarnings(names, direct, given, smoothed));
  }
  const { sampled, variance } = findUsableAreas(
    table.fileName,
    names,
    { direct, variance: smoothed ?? given },
    settings.zeroVariance,
    warnings,
  );
  const scaledDirect = rescale(table, names, settings, direct, sampled);
  // The delta method. For the arcsine this is 1/(4n), with the effective size n = y(1 − y)/ψ.
  const scaledVariance = variance.map((value, row) => {
    if (transform === "none" || value === 0) return value;
    return value / (transform === "log" ? direct[row] ** 2 : 4 * direct[row] * (1 - direct[row]));
  });
  // A proportion of 0 or 1 implies no effective size. Where sample sizes are known, it takes the typical design effect.
  const typical = counts && median(scaledVariance.map((value, row) => (value < Infinity ? value * counts[row] : NaN)));
  scaledVariance.forEach((value, row) => {
    if (value === Infinity && counts && typical) scaledVariance[row] = typical / counts[row];
  });
  return { direct, variance, unsmoothed: smoothed && given, sampled, scaledDirect, scaledVariance };
}

function rescale(
  table: Table,
  names: string[],
  { transform, effectiveSize, estimate, gvf, gvfSize }: AreaSettings,
  direct: Float64Array,
  sampled: Uint8Array,
): Float64Array {
  const refuse = (isBad: (value: number) => boolean, complaint: string): void => {
    const row = direct.findIndex((value, place) => (sampled[place] === 1 || transform === "log") && isBad(value));
    if (row < 0) return;
    const column = findColumn(table, estimate, "estimate");
    throw cellError(
      table,
      column,
      row,
      "off-scale",
      `area ${quoted(names[row])} has the estimate ${quoted(column.cells[row])}, ${complaint}`,
      "transform",
    );
  };
  if (transform === "log")
    refuse(
      (value) => value <= 0,
      "and only a positive number has a logarithm. Use another scale (the arcsine, for a rate), or exclude the area.",
    );
  if (transform === "arcsine") {
    refuse(
      (value) => value < 0 || value > 1,
      "but the arcsine scale is for proportions from 0 to 1. Write per cents with a % sign, or use another scale.",
    );
    if (!effectiveSize && !(gvf && gvfSize))
      refuse(
        (value) => value === 0 || value === 1,
        "so its variance implies no effective sample size. Choose a column of effective sizes.",
      );
  }
  return direct.map(scaleOf(transform).forward);
}
