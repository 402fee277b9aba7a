import { byId } from "../../models/described";
import { MeanEstimation, meanEstimators } from "../../models/nested-error/estimators";
import { checkIdentified } from "../../models/nested-error/information";
import { MixedDesign, type Population } from "../../models/nested-error/mixed-design";
import { exactFit, fitMixed, type MixedFit } from "../../models/nested-error/mixed-fit";
import { RecordBasis, sumByGroup, UnfittableError } from "../../models/nested-error/record-basis";
import { sampleMeans } from "../../models/nested-error/weighted-means";
import { normalMultiplier } from "../../numerics/distributions";
import { DependentColumnError } from "../../numerics/orthonormal-basis";
import { purposes, RandomStream } from "../../numerics/random-stream";
import { addMultiple } from "../../numerics/vectors";
import { tallied, TALLIED_COUNT } from "../presentation";
import { areaMeansOf, areaSizes, areasOfUnits, type FinitePopulation, mixedModels } from "./population";

/** Repeated samples from a fixed population, simple random within each area, all estimated under one model. */
export interface SamplingScenario {
  kind: "sampling";
  population: FinitePopulation;
  model: string;
  /** Places among the population's variables. */
  studied: number[];
  /** The estimators. A multi-purpose one has the variables that its weights come from. */
  series: { id: string; label: string; estimator?: string; group?: number[] }[];
  level: number;
  seed: number;
  /** If given, the first variable is drawn afresh in each run, from a random-intercept model with these parameters. */
  generated?: { beta: Float64Array; areaVariance: number; unitVariance: number };
}

/** What is summed for each variable, series and area. */
export const samplingSums = { estimates: 0, errors: 1, squares: 2, intervals: 3, covered: 4 } as const;
const SUM_COUNT = 5;

export function samplingOffset(
  { series, population }: SamplingScenario,
  variable: number,
  place: number,
  area: number,
): number {
  return TALLIED_COUNT + ((variable * series.length + place) * population.names.length + area) * SUM_COUNT;
}

export function samplingLength(scenario: SamplingScenario): number {
  return samplingOffset(scenario, scenario.studied.length, 0, 0);
}

export class SamplingSimulator {
  readonly length: number;
  private readonly random = new RandomStream();
  private readonly columns: Float64Array[];
  private readonly means: Population;
  private readonly truths: Float64Array[];
  private readonly areaOf: Int32Array;
  private readonly units: Int32Array;

  constructor(private readonly scenario: SamplingScenario) {
    const { population, studied } = scenario;
    const { fixedIntercept } = byId(mixedModels, scenario.model);
    this.length = samplingLength(scenario);
    this.columns = population.terms.flatMap(({ values, shift }) => (shift && !fixedIntercept ? [] : [values]));
    const meansOf = (values: Float64Array): Float64Array => areaMeansOf(population, values);
    this.means = {
      sizes: areaSizes(population),
      means: this.columns.map(meansOf),
      slopeMeans: population.slope && meansOf(population.slope),
    };
    this.truths = studied.map((variable) => meansOf(population.variables[variable].values));
    this.areaOf = areasOfUnits(population.sampleSizes);
    this.units = Int32Array.from(this.columns[0].keys());
  }

  addRun(run: number, sums: Float64Array): void {
    this.random.restart(this.scenario.seed, purposes.run, run);
    sums[tallied.runs]++;
    try {
      this.estimate(this.drawSample(), sums);
    } catch (error) {
      if (!(error instanceof DependentColumnError || error instanceof UnfittableError)) throw error;
      sums[tallied.unfittable]++;
    }
  }

  /** A partial shuffle of each area, undone afterwards so that no run depends on the one before. */
  private drawSample(): Int32Array {
    const { units, random, areaOf } = this;
    const { starts, sampleSizes } = this.scenario.population;
    const chosen = new Int32Array(areaOf.length);
    let record = 0;
    sampleSizes.forEach((count, area) => {
      const moved: number[] = [];
      for (let place = starts[area]; place < starts[area] + count; place++) {
        const other = place + Math.floor(random.uniform() * (starts[area + 1] - place));
        chosen[record++] = units[other];
        units[other] = units[place];
        moved.push(other);
      }
      for (const place of moved) units[place] = place;
    });
    return chosen;
  }

  private estimate(chosen: Int32Array, sums: Float64Array): void {
    const { scenario } = this;
    const { population, studied, series, generated } = scenario;
    const sampleOf = (values: Float64Array): Float64Array => {
      const sample = new Float64Array(chosen.length);
      for (let record = 0; record < chosen.length; record++) sample[record] = values[chosen[record]];
      return sample;
    };
    const { intercept, slope } = byId(mixedModels, scenario.model);
    const columns = this.columns.map(sampleOf);
    const design = new MixedDesign(
      new RecordBasis(columns),
      this.areaOf,
      { intercept, slope: slope && population.slope ? sampleOf(population.slope) : undefined },
      this.means,
    );
    const drawn = generated && this.generate(generated, columns);
    const fits: MixedFit[] = [];
    const fitVariable = (variable: number): MixedFit =>
      (fits[fits.length] = fitSample(design, drawn?.values ?? sampleOf(population.variables[variable].values)));
    const estimation = new MeanEstimation(design, fitVariable, []);
    const estimators = series.map(({ estimator }) => (estimator ? byId(meanEstimators, estimator) : undefined));
    // Nothing is added until every fit has succeeded, so all estimators rest on the same runs.
    const results = studied.map((variable) =>
      estimators.map((estimator, place) =>
        estimator
          ? estimation.means(estimator, variable, series[place].group)
          : sampleMeans(design, estimation.fit(variable).values),
      ),
    );

    const z = normalMultiplier(scenario.level);
    results.forEach((bySeries, variable) =>
      bySeries.forEach(({ estimate, mse }, place) =>
        (drawn?.truths ?? this.truths[variable]).forEach((truth, area) => {
          const at = samplingOffset(scenario, variable, place, area);
          const error = estimate[area] - truth;
          if (Number.isNaN(error)) return;
          sums[at + samplingSums.estimates]++;
          sums[at + samplingSums.errors] += error;
          sums[at + samplingSums.squares] += error * error;
          // An area sampled in full has no error to cover.
          if (Number.isNaN(mse[area]) || design.counts[area] === this.means.sizes[area]) return;
          sums[at + samplingSums.intervals]++;
          sums[at + samplingSums.covered] += Number(error * error <= z * z * mse[area]);
        }),
      ),
    );
    sums[tallied.notConverged] += Number(fits.some(({ converged }) => !converged));
    sums[tallied.onBoundary] += Number(estimation.fit(studied[0]).rank < design.effectCount);
    sums[tallied.negativeWeights] += Number(
      estimation.weights(byId(meanEstimators, "mbd0"), studied[0])?.some((weight) => weight < 0),
    );
  }

  /** Only the sample's values are drawn one by one: the rest of an area's errors sum to a single normal. */
  private generate(
    { beta, areaVariance, unitVariance }: NonNullable<SamplingScenario["generated"]>,
    columns: Float64Array[],
  ): { values: Float64Array; truths: Float64Array } {
    const { random, areaOf, means } = this;
    const { sizes } = means;
    const effects = sizes.map(() => Math.sqrt(areaVariance) * random.normal());
    const errors = Float64Array.from(areaOf, () => Math.sqrt(unitVariance) * random.normal());
    const errorTotals = sumByGroup(
      errors,
      undefined,
      areaOf,
      sizes.map(
        (size, area) => Math.sqrt((size - this.scenario.population.sampleSizes[area]) * unitVariance) * random.normal(),
      ),
    );
    const values = errors.map((error, record) => error + effects[areaOf[record]]);
    const truths = effects.map((effect, area) => effect + errorTotals[area] / sizes[area]);
    beta.forEach((coefficient, place) => {
      addMultiple(values, columns[place], coefficient);
      addMultiple(truths, means.means[place], coefficient);
    });
    return { values, truths };
  }
}

/** A constant sample is a result like any other. Leaving it out would select runs by their outcome, and bias the rest. */
function fitSample(design: MixedDesign, values: Float64Array): MixedFit {
  try {
    return fitMixed(design, values, false);
  } catch (error) {
    if (error instanceof UnfittableError && error.reason === "exact fit") return exactFit(design, values);
    throw error;
  }
}

/** Model I fitted to the whole population, from which the paper's Table 7 generates its own. */
export function fitPopulation(population: FinitePopulation, variable: number): MixedFit {
  const sizes = areaSizes(population);
  const columns = population.terms.map(({ values }) => values);
  const design = new MixedDesign(
    new RecordBasis(columns),
    areasOfUnits(sizes),
    { intercept: true },
    { sizes, means: columns.map((column) => areaMeansOf(population, column)) },
  );
  checkIdentified(design);
  return fitMixed(design, population.variables[variable].values, false);
}
