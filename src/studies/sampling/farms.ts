import { purposes, RandomStream } from "../../numerics/random-stream";
import { median } from "../../numerics/summaries";
import { areasOfUnits, type FinitePopulation } from "./population";

/** The regions' populations and samples in Chambers and Chandra's Table 1. */
const SIZES = [
  79, 115, 189, 330, 388, 465, 604, 729, 737, 964, 1586, 1778, 1984, 2182, 2607, 2683, 2689, 2847, 3056, 3139, 3910,
  4486, 4550, 4587, 5368, 5528, 6489, 6980, 10933,
];
const SAMPLES = [
  6, 10, 30, 25, 36, 19, 36, 40, 30, 30, 51, 62, 55, 47, 79, 60, 60, 34, 74, 51, 73, 117, 80, 95, 83, 103, 108, 81, 77,
];
/** The median farm's hectares in the pastoral, mixed and coastal zones. */
const ZONE_HECTARES = [30_000, 1500, 500];

export const farmVariables = ["costs", "receipts", "cash_income", "cattle", "sheep", "crops", "equity", "debt"];

/**
 * A synthetic stand-in for the paper's 81,982 Australian farms: skewed, only roughly linear in farm size, and with many zeros.
 * As there, X has a line in size for each of six post-strata: the small and the large farms of three zones.
 */
export function syntheticFarms(): FinitePopulation {
  const random = new RandomStream(1, purposes.farms);
  const regionOf = areasOfUnits(SIZES);
  const byRegion = (spread: number): number[] => SIZES.map(() => spread * random.normal());
  const byFarm = (value: (farm: number, region: number) => number): Float64Array =>
    Float64Array.from(regionOf, (region, farm) => value(farm, region));
  // The regions with the fewest farms are the pastoral ones.
  const zoneOf = (region: number): number => (region < 9 ? 0 : 1 + (region % 2));

  const regionScale = byRegion(0.3);
  const logScale = byFarm((_, region) => regionScale[region] + 0.8 * random.normal());
  const hectares = byFarm((farm, region) => ZONE_HECTARES[zoneOf(region)] * Math.exp(logScale[farm]));
  const vigour = byFarm(() => 0.55 * random.normal());
  const amount = (typical: number, power: number, noise: number, zeroShare = 0): Float64Array => {
    const [level, leaning] = [byRegion(0.25), byRegion(1.2)];
    return byFarm((farm, region) => {
      const odds = (zeroShare / (1 - zeroShare)) * Math.exp(leaning[region]);
      const size = typical * Math.exp(level[region] + power * logScale[farm] + vigour[farm] + noise * random.normal());
      return random.uniform() < odds / (1 + odds) ? 0 : Math.round(size);
    });
  };
  const costs = amount(120_000, 0.6, 0.3);
  const margin = byRegion(0.08);
  const receipts = byFarm((farm, region) =>
    Math.round(costs[farm] * Math.exp(0.3 + margin[region] + 0.3 * random.normal())),
  );
  const others = [
    amount(300, 0.7, 0.6, 0.35),
    amount(2500, 0.6, 0.5, 0.35),
    amount(250, 0.8, 0.5, 0.5),
    amount(900_000, 0.5, 0.3, 0.1),
    amount(130_000, 0.5, 0.7, 0.3),
  ];
  const values = [costs, receipts, byFarm((farm) => receipts[farm] - costs[farm]), ...others];

  const medians = ZONE_HECTARES.map((_, zone) => median(hectares.filter((_, farm) => zoneOf(regionOf[farm]) === zone)));
  const strata = [0, 1, 2, 3, 4, 5].map((stratum) =>
    byFarm((farm, region) =>
      Number(2 * zoneOf(region) + Number(hectares[farm] >= medians[zoneOf(region)]) === stratum),
    ),
  );
  const starts = new Int32Array(SIZES.length + 1);
  SIZES.forEach((size, region) => (starts[region + 1] = starts[region] + size));
  return {
    names: SIZES.map((_, region) => `Region ${region + 1}`),
    starts,
    terms: [
      ...[byFarm(() => 1), ...strata.slice(1)].map((marks) => ({ values: marks, shift: true })),
      ...strata.map((marks) => ({ values: byFarm((farm) => marks[farm] * hectares[farm]), shift: false })),
    ],
    slope: hectares,
    variables: farmVariables.map((name, place) => ({ name, values: values[place] })),
    sampleSizes: SAMPLES,
  };
}
