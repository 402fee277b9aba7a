import { fiveNumbers, mean } from "../../numerics/summaries";
import { type Estimate, totalOf, withBatchErrors } from "../batch-errors";
import type { Tally } from "../tally";
import { type Measure, measuresOf } from "./measures";
import type { Scenario } from "./scenario";
import { HISTOGRAM_BINS, histogramTop, SumsLayout } from "./sums-layout";

/** A simulated figure and its Monte Carlo standard error, which is NaN until there are enough runs to tell. */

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

export function summarise(scenario: Scenario, tally: Tally): ScenarioSummary {
  const layout = new SumsLayout(scenario);
  const { groups } = scenario;
  const areas = groups.flat();
  const total = totalOf(tally, layout.length);

  const allMeasures = measuresOf(layout);
  const estimates = withBatchErrors(tally, total, layout.runs, (sums) =>
    allMeasures.map((measure) => groupMeans(measure, sums, groups)),
  );

  const figures = allMeasures.map(({ key, perGroup, value }, index): [string, FigureSummary] => {
    const [overall, absolute, ...byGroup] = estimates[index];
    const spread = fiveNumbers((perGroup ? [...groups.keys()] : areas).map((place) => value(total, place))) as Spread;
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
