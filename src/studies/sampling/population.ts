import { mean } from "../../numerics/summaries";

/** A fixed, finite population to draw samples from. Its units are in order of area. */
export interface FinitePopulation {
  names: string[];
  /** Where each area's units start, and at the end their number. */
  starts: Int32Array;
  /** X, with the intercept first. A `shift` moves the line up or down, and so goes when the intercept does. */
  terms: { values: Float64Array; shift: boolean }[];
  slope?: Float64Array;
  variables: { name: string; values: Float64Array }[];
  sampleSizes: number[];
}

/** Chambers and Chandra's Table 2. */
export const mixedModels = [
  { id: "I", name: "I", hint: "Random intercept", fixedIntercept: true, intercept: true, slope: false },
  { id: "II", name: "II", hint: "Random intercept and slope", fixedIntercept: true, intercept: true, slope: true },
  {
    id: "III",
    name: "III",
    hint: "Random slope, with a fixed intercept",
    fixedIntercept: true,
    intercept: false,
    slope: true,
  },
  {
    id: "IV",
    name: "IV",
    hint: "Random slope, through the origin",
    fixedIntercept: false,
    intercept: false,
    slope: true,
  },
] as const;

export function areaSizes({ starts }: FinitePopulation): Float64Array {
  return Float64Array.from(starts.subarray(1), (end, area) => end - starts[area]);
}

export function areaMeansOf(population: FinitePopulation, values: Float64Array): Float64Array {
  return areaSizes(population).map((_, area) =>
    mean(values.subarray(population.starts[area], population.starts[area + 1])),
  );
}

/** Each unit's area, when the areas have these many. */
export function areasOfUnits(counts: ArrayLike<number>): Int32Array {
  return Int32Array.from(Array.from(counts).flatMap((count, area) => Array<number>(count).fill(area)));
}
