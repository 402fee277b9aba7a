import { mean, quantileOfSorted, sortedValues } from "../numerics/summaries";
import { addMultiple } from "../numerics/vectors";
import { type Measure, measuresOf } from "./measures";
import type { Scenario } from "./scenario";
import { HISTOGRAM_BINS, histogramTop, SumsLayout } from "./sums-layout";
import type { Tally } from "./tally";

/** A simulated figure and its Monte Carlo standard error, which is NaN until there are enough runs to tell. */
export interface Estimate {
  value: number;
  error: number;
}

/** The least, the quartiles and the greatest of a figure over areas. */
export type Spread = [number, number, number, number, number];

export interface FigureSummary {
  groups: Estimate[];
  /** The mean over all areas. */
  overall: Estimate;
  /** The mean over groups of the absolute value. */
  absolute: Estimate;
  spread: Spread;
}

export interface RunCounts {
  zeroA: number;
  failed: number;
  /** By estimator: runs in which any area's MSE was negative, or interval capped. */
  negative: Record<string, number>;
  capped: Record<string, number>;
}

export interface ScenarioSummary {
  runs: number;
  groups: { name: string; areaCount: number; variance: number }[];
  /** By key, such as `rb_naive`. */
  figures: Record<string, FigureSummary>;
  counts: RunCounts;
  /** Â: its mean, and counts of its positive values in equal bins from 0 to `top`. */
  estimates: { mean: number; top: number; bins: number[]; beyond: number };
}

/** With fewer batches than this, a standard error would be mostly noise itself. */
const FEWEST_PARTS = 5;

/**
 * Standard errors come from deleting one batch of runs at a time (Busing et al.'s jackknife for unequal groups).
 * That allows for what a formula would miss: areas share Â, and the true MSE is itself simulated.
 */
export function summarise(scenario: Scenario, tally: Tally): ScenarioSummary {
  const layout = new SumsLayout(scenario);
  const { groups } = scenario;
  const areas = groups.flat();
  const parts = tally.parts();
  const total = new Float64Array(layout.length);
  for (const part of parts) addMultiple(total, part, 1);

  const allMeasures = measuresOf(layout);
  const values = allMeasures.map((measure) => groupMeans(measure, total, groups));
  const variances = values.map((means) => means.map((): number => (parts.length < FEWEST_PARTS ? NaN : 0)));
  const rest = new Float64Array(layout.length);
  for (const part of parts) {
    rest.set(total);
    addMultiple(rest, part, -1);
    const weight = rest[layout.runs] / part[layout.runs] / parts.length;
    allMeasures.forEach((measure, index) => {
      groupMeans(measure, rest, groups).forEach(
        (value, place) => (variances[index][place] += weight * (value - values[index][place]) ** 2),
      );
    });
  }

  const figures = allMeasures.map(({ key, perGroup, value }, index): [string, FigureSummary] => {
    const [overall, absolute, ...byGroup] = values[index].map((figure, place) => ({
      value: figure,
      error: Math.sqrt(variances[index][place]),
    }));
    const sorted = sortedValues((perGroup ? [...groups.keys()] : areas).map((place) => value(total, place)));
    const spread = [0, 0.25, 0.5, 0.75, 1].map((share) => quantileOfSorted(sorted, share)) as Spread;
    return [key, { groups: byGroup, overall, absolute, spread }];
  });
  return {
    runs: total[layout.runs],
    groups: groups.map((members, index) => ({
      name: `G${index + 1}`,
      areaCount: members.length,
      variance: Number(mean(members.map((area) => scenario.input.variances[area])).toPrecision(12)),
    })),
    figures: Object.fromEntries(figures),
    counts: {
      zeroA: total[layout.zeros],
      failed: total[layout.failures],
      negative: Object.fromEntries(layout.mse.map(({ id, negative }) => [id, total[negative]])),
      capped: Object.fromEntries(layout.intervals.map(({ id, capped }) => [id, total[capped]])),
    },
    estimates: {
      mean: total[layout.estimateTotal] / total[layout.runs],
      top: histogramTop(scenario),
      bins: [...total.subarray(layout.histogram, layout.histogram + HISTOGRAM_BINS)],
      beyond: total[layout.histogram + HISTOGRAM_BINS],
    },
  };
}

/** The mean over all areas, the mean of the groups' absolute values, then each group's mean. */
function groupMeans({ value, perGroup }: Measure, sums: Float64Array, groups: number[][]): number[] {
  const means = [0, 0];
  let count = 0;
  groups.forEach((members, group) => {
    let total = 0;
    if (perGroup) total = value(sums, group) * members.length;
    else for (const area of members) total += value(sums, area);
    means.push(total / members.length);
    means[0] += total;
    means[1] += Math.abs(total / members.length) / groups.length;
    count += members.length;
  });
  means[0] /= count;
  return means;
}
