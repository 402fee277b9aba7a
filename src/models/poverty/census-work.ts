import { purposes, RandomStream } from "../../numerics/random-stream";
import { tabledCdf, tabledExp } from "../../numerics/tabled";
import { addMultiple } from "../../numerics/vectors";
import { type CensusSlice, SliceRegression } from "./census-slice";
import { ADDITIVE_COUNT, figureCount, INDICATOR_COUNT, IndicatorSums, type WelfareScale } from "./indicators";
import { draw, type Law, type Predictor } from "./predictor";

/** Names a series of simulated censuses. Each area of each has its own stream, so how a census is sliced changes nothing. */
export interface CensusSeries {
  seed: number;
  purpose: number;
  /** 0 for the estimate itself, and then a bootstrap's replicates. */
  replicate: number;
}

/** Applies predictors to one slice of a census. No simulated census is kept: each is reduced as it is drawn. */
export class CensusWork {
  readonly figureCount: number;
  private readonly regression: SliceRegression;
  private readonly sums: IndicatorSums;
  /** x′β, or for a simulation its exponential. */
  private readonly base: Float64Array;
  private readonly figures: Float64Array;
  private readonly random = new RandomStream();

  constructor(
    private readonly slice: CensusSlice,
    readonly measure: WelfareScale,
  ) {
    const unitCount = slice.subareaStarts[slice.subareaStarts.length - 1];
    this.figureCount = figureCount(slice);
    this.regression = new SliceRegression(slice);
    this.sums = new IndicatorSums(
      slice,
      slice.sizes ? new Float64Array(slice.sizes) : new Float64Array(unitCount).fill(1),
      measure,
    );
    this.base = new Float64Array(unitCount);
    this.figures = new Float64Array(this.figureCount);
  }

  /** For a normal predictor, the additive indicators' expectations, from the truncated lognormal's moments. */
  expected({ beta, laws, areas, subareas, observed }: Predictor): Float64Array {
    const { base, slice } = this;
    const { areaStarts, subareaStarts, surveyAreas, surveySubareas } = slice;
    const { weights } = this.sums;
    const records = observed && slice.records;
    const threshold = this.measure.line + this.measure.shift;
    const logThreshold = Math.log(threshold);
    const figures = new Float64Array(this.figureCount);
    this.regression.fill(beta, base);
    surveyAreas.forEach((ownArea, area) => {
      const [effect, areaSpread] =
        areas && ownArea >= 0 ? [areas.means[ownArea], areas.spreads[ownArea]] : [0, Number(laws.area)];
      for (let subarea = areaStarts[area]; subarea < areaStarts[area + 1]; subarea++) {
        const own = surveySubareas[subarea];
        const [centre, pull, ownSpread] =
          subareas && own >= 0
            ? [subareas.means[own], subareas.pulls[own], subareas.spreads[own]]
            : [0, 0, Number(laws.subarea)];
        const offset = centre + (1 - pull) * effect;
        const spread = Math.hypot((1 - pull) * areaSpread, ownSpread, Number(laws.unit));
        const growth = Math.exp((spread * spread) / 2);
        let poor = 0;
        let first = 0;
        let second = 0;
        let total = 0;
        for (let unit = subareaStarts[subarea], end = subareaStarts[subarea + 1]; unit < end; unit++) {
          const weight = weights[unit];
          if (records && records[unit] >= 0) {
            const level = observed[records[unit]];
            const counted = level < threshold ? weight : 0;
            poor += counted;
            first += counted * level;
            second += counted * level * level;
            total += weight * level;
            continue;
          }
          const t = (logThreshold - base[unit] - offset) / spread;
          const level = tabledExp(base[unit] + offset) * growth;
          poor += weight * tabledCdf(t);
          first += weight * level * tabledCdf(t - spread);
          second += weight * (level * growth) ** 2 * tabledCdf(t - 2 * spread);
          total += weight * level;
        }
        const [gaps, squares] = [threshold * poor - first, threshold * (threshold * poor - 2 * first) + second];
        figures.set(
          [poor, Math.max(0, gaps), Math.max(0, squares), total],
          (surveyAreas.length + subarea) * INDICATOR_COUNT,
        );
      }
    });
    this.sums.finishMeans(figures);
    return figures;
  }

  /** The sums, over censuses `from` up to `to`, of every figure and of its square. */
  simulate(
    predictor: Predictor,
    { seed, purpose, replicate }: CensusSeries,
    from: number,
    to: number,
  ): [Float64Array, Float64Array] {
    const { base, figures, random } = this;
    const { betaSpread, laws } = predictor;
    const [totals, squares] = [new Float64Array(figures.length), new Float64Array(figures.length)];
    const errors = typeof laws.unit === "number" ? laws.unit : laws.unit.map(tabledExp);
    for (let census = from; census < to; census++) {
      if (census === from || betaSpread) {
        const beta = predictor.beta.slice();
        random.restart(seed, purposes.censusCoefficients + REPLICATE_STRIDE * replicate, census);
        for (const direction of betaSpread ?? []) addMultiple(beta, direction, random.normal());
        this.regression.fill(beta, base);
        for (let unit = 0; unit < base.length; unit++) base[unit] = tabledExp(base[unit]);
      }
      for (let area = 0; area < this.slice.surveyAreas.length; area++) {
        random.restart(seed, purpose + REPLICATE_STRIDE * replicate, census, this.slice.firstArea + area);
        this.drawArea(predictor, errors, area);
      }
      this.keepObserved(predictor);
      this.sums.reduce(figures);
      for (let place = 0; place < figures.length; place++) {
        totals[place] += figures[place];
        squares[place] += figures[place] ** 2;
      }
    }
    return [totals, squares];
  }

  /** `errors` is the units' law: a normal's spread, or the exponentials of a set of errors. */
  private drawArea({ laws, areas, subareas }: Predictor, errors: Law, area: number): void {
    const { base, random } = this;
    const { levels } = this.sums;
    const { areaStarts, subareaStarts, surveyAreas, surveySubareas } = this.slice;
    const ownArea = surveyAreas[area];
    const areaEffect =
      areas && ownArea >= 0 ? areas.means[ownArea] + areas.spreads[ownArea] * random.normal() : draw(laws.area, random);
    for (let subarea = areaStarts[area]; subarea < areaStarts[area + 1]; subarea++) {
      const own = surveySubareas[subarea];
      const effect =
        subareas && own >= 0
          ? subareas.means[own] - subareas.pulls[own] * areaEffect + subareas.spreads[own] * random.normal()
          : draw(laws.subarea, random);
      const factor = tabledExp(areaEffect + effect);
      const end = subareaStarts[subarea + 1];
      if (typeof errors === "number")
        for (let unit = subareaStarts[subarea]; unit < end; unit++)
          levels[unit] = base[unit] * factor * tabledExp(errors * random.normal());
      else
        for (let unit = subareaStarts[subarea]; unit < end; unit++)
          levels[unit] = base[unit] * factor * errors[random.below(errors.length)];
    }
  }

  private keepObserved({ observed }: Predictor): void {
    const { records } = this.slice;
    if (!observed || !records) return;
    for (let unit = 0; unit < records.length; unit++)
      if (records[unit] >= 0) this.sums.levels[unit] = observed[records[unit]];
  }
}

/** More than there are purposes, so that a purpose and a replicate can share one word of a stream's name. */
const REPLICATE_STRIDE = 256;

export interface CensusEstimates {
  values: Float64Array;
  /** Between the censuses: Sohrabi and Rao's (5.1) and (5.2). Zero for a figure in closed form. */
  variances: Float64Array;
}

export function needsSimulation(isNormal: boolean | undefined, { withRanks }: WelfareScale): boolean {
  return withRanks || !isNormal;
}

/** The estimates, from the closed forms where there are any, and otherwise from the sums over `count` censuses. */
export function finishEstimates(
  closed: Float64Array | undefined,
  [totals, squares]: Float64Array[],
  count: number,
): CensusEstimates {
  const isClosed = (place: number): boolean => closed !== undefined && place % INDICATOR_COUNT < ADDITIVE_COUNT;
  const values = totals.map((total, place) => (closed && isClosed(place) ? closed[place] : total / count));
  return {
    values,
    variances: squares.map((square, place) => (isClosed(place) ? 0 : Math.max(0, square / count - values[place] ** 2))),
  };
}

export function estimateSlice(
  work: CensusWork,
  predictor: Predictor,
  isNormal: boolean | undefined,
  series: CensusSeries,
  count: number,
): CensusEstimates {
  const sums = work.simulate(predictor, series, 0, needsSimulation(isNormal, work.measure) ? count : 0);
  return finishEstimates(isNormal ? work.expected(predictor) : undefined, sums, count);
}
