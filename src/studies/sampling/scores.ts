import { mean, median, sortedValues } from "../../numerics/summaries";
import { type Estimate, withBatchErrors } from "../batch-errors";
import { tallied } from "../presentation";
import { Tally } from "../tally";
import { areaMeansOf, areaSizes, type FinitePopulation } from "./population";
import { samplingOffset, type SamplingScenario, samplingSums } from "./simulator";

export const samplingMeasures = [
  { id: "rme", name: "Relative mean error", hint: "The bias, as a share of the area’s true mean." },
  {
    id: "rrmse",
    name: "Relative RMSE",
    hint: "The typical error, as a share of the area’s true mean. Lower is better.",
  },
  { id: "cp", name: "Coverage", hint: "How often the interval holds the true mean." },
] as const;

/** One variable under one estimator, in per cent. */
export interface SeriesScores {
  /** For each measure, by area. */
  byArea: number[][];
  /** For each measure, the mean and then the median over areas. */
  overall: Estimate[];
}

/** By variable, and then by series. */
export function scoreSampling(scenario: SamplingScenario, tally: Tally, total: Float64Array): SeriesScores[][] {
  const { population, studied, series } = scenario;
  return studied.map((column, variable) => {
    // An area whose true mean is zero has no relative error.
    const scales = areaMeansOf(population, population.variables[column].values).map(
      (truth) => 100 / Math.abs(truth || NaN),
    );
    const byArea = (sums: Float64Array, place: number): number[][] => {
      const ratio = (top: number, bottom: number): number[] =>
        population.names.map(
          (_, area) =>
            sums[samplingOffset(scenario, variable, place, area) + top] /
            sums[samplingOffset(scenario, variable, place, area) + bottom],
        );
      const { estimates, errors, squares, intervals, covered } = samplingSums;
      return [
        ratio(errors, estimates).map((bias, area) => bias * scales[area]),
        ratio(squares, estimates).map((mse, area) => Math.sqrt(mse) * scales[area]),
        ratio(covered, intervals).map((share) => 100 * share),
      ];
    };
    const overall = withBatchErrors(tally, total, tallied.runs, (sums) =>
      series.map((_, place) => byArea(sums, place).flatMap((values) => [mean(values), median(values)])),
    );
    return series.map((_, place) => ({ byArea: byArea(total, place), overall: overall[place] }));
  });
}

/** All areas; the quarter with the smallest samples; and the rest. */
export function sizeGroups({ sampleSizes }: FinitePopulation): { name: string; areas: number[] }[] {
  const areas = [...sampleSizes.keys()];
  const limit = sortedValues(sampleSizes)[Math.max(0, Math.floor(areas.length / 4) - 1)];
  const [smaller, larger] = [true, false].map((isSmall) =>
    areas.filter((area) => sampleSizes[area] <= limit === isSmall),
  );
  const groups = [
    { name: `All ${areas.length} areas`, areas },
    { name: `${smaller.length} with n ≤ ${limit}`, areas: smaller },
    { name: `${larger.length} with n > ${limit}`, areas: larger },
  ];
  return larger.length > 0 ? groups : groups.slice(0, 1);
}

/** For each size group and series: the root of its mean MSE for area totals, over the EBLUP's. */
export function efficiencyRatios(scenario: SamplingScenario, tally: Tally, total: Float64Array): Estimate[][] {
  const { population, series } = scenario;
  const sizes = areaSizes(population);
  const eblupPlace = series.findIndex(({ id }) => id === "eblup");
  return withBatchErrors(tally, total, tallied.runs, (sums) =>
    sizeGroups(population).map(({ areas }) => {
      const mse = (place: number): number =>
        mean(
          areas.map((area) => sizes[area] ** 2 * sums[samplingOffset(scenario, 0, place, area) + samplingSums.squares]),
        );
      return series.map((_, place) => Math.sqrt(mse(place) / mse(eblupPlace)));
    }),
  );
}
