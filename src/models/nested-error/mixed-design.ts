import { inverted, type Pair, plusIdentity, type Square, times, transposed } from "../../numerics/two-by-two";
import { addMultiple, dot } from "../../numerics/vectors";
import { countByGroup, type RecordBasis, sumByGroup } from "./record-basis";

export interface RandomPart {
  intercept: boolean;
  /** The records' values of the variable with a random slope. */
  slope?: Float64Array;
}

/** Every area, sampled or not. One that is sampled but not in the population has the size NaN. */
export interface Population {
  sizes: Float64Array;
  /** The means of X's columns, and of the slope's variable. */
  means: Float64Array[];
  slopeMeans?: Float64Array;
}

/**
 * All that the mixed model needs of X and Z, as sums by area: it is shared by every study variable.
 * Z is centred and scaled, and always has two columns; with one random effect, the second is zero.
 */
export class MixedDesign {
  readonly areaCount: number;
  readonly counts: Float64Array;
  readonly effectCount: number;
  /** Z's columns for each record. */
  readonly effects: Float64Array[];
  /** Z′Z for each area: its first, shared and last entries. */
  readonly squares: Float64Array;
  /** Z′X for each area, as two rows, each with a last place left for Z′y. */
  readonly crossed: Float64Array;
  readonly rowLength: number;
  /** The totals of X (in the basis) and Z over each area's unsampled units. */
  readonly restOfX: Float64Array[];
  readonly restOfZ: Float64Array[];
  /** Takes effects on this Z to effects on Z as given. */
  private readonly back: Square;

  constructor(
    readonly basis: RecordBasis,
    readonly areaOf: Int32Array,
    { intercept, slope }: RandomPart,
    readonly population: Population,
  ) {
    const { recordCount } = basis;
    const { sizes, means, slopeMeans } = population;
    const areaCount = (this.areaCount = sizes.length);
    this.counts = countByGroup(areaOf, areaCount);
    this.effects = intercept ? [new Float64Array(recordCount).fill(1)] : [];
    const effectMeans: Float64Array[] = intercept ? [new Float64Array(areaCount).fill(1)] : [];
    this.back = [1, 0, 0, 0];
    if (slope && slopeMeans) {
      const centre = intercept ? dot(slope, this.effects[0], recordCount) / recordCount : 0;
      const centred = slope.map((value) => value - centre);
      const spread = Math.sqrt(dot(centred, centred, recordCount) / recordCount);
      this.effects.push(centred.map((value) => value / spread));
      effectMeans.push(slopeMeans.map((value) => (value - centre) / spread));
      this.back = intercept ? [1, -centre / spread, 0, 1 / spread] : [1 / spread, 0, 0, 0];
    }
    this.effectCount = this.effects.length;
    this.rowLength = basis.columns.length + 1;
    this.squares = new Float64Array(3 * areaCount);
    this.crossed = new Float64Array(2 * this.rowLength * areaCount);
    this.effects.forEach((effect, row) => {
      this.effects
        .slice(row)
        .forEach((other, step) => sumByGroup(effect, other, areaOf, this.squares, 3, 2 * row + step));
      basis.columns.forEach((column, place) =>
        sumByGroup(column, effect, areaOf, this.crossed, 2 * this.rowLength, row * this.rowLength + place),
      );
    });
    const rest = (areaMeans: Float64Array, values: Float64Array): Float64Array => {
      const totals = areaMeans.map((value, area) => value * sizes[area]);
      addMultiple(totals, sumByGroup(values, undefined, areaOf, new Float64Array(areaCount)), -1);
      return totals.map((total, area) => (this.isInPopulation(area) ? total : 0));
    };
    this.restOfX = basis.toBasis(means).map((column, place) => rest(column, basis.columns[place]));
    this.restOfZ = effectMeans.map((column, place) => rest(column, this.effects[place]));
  }

  isInPopulation(area: number): boolean {
    return !Number.isNaN(this.population.sizes[area]);
  }

  square(area: number): Square {
    const { squares } = this;
    return [squares[3 * area], squares[3 * area + 1], squares[3 * area + 1], squares[3 * area + 2]];
  }

  /** (I + ΓZ′Z)⁻¹, where Γ = Σ/σ². With it as E, σ²V⁻¹Z = ZE. */
  damping(area: number, ratio: Square): Square {
    return inverted(plusIdentity(times(ratio, this.square(area))));
  }

  /** The total of Z over the area's unsampled units, of which an area sampled in full has none. */
  unsampledZ(area: number): Pair {
    return this.population.sizes[area] > this.counts[area]
      ? [this.restOfZ[0][area], this.restOfZ[1]?.[area] ?? 0]
      : [0, 0];
  }

  /** Z′X × vector, for one area. `crossed` may be a copy that has Z′y in its last places. */
  crossedWith(area: number, vector: Float64Array, crossed = this.crossed): Pair {
    const row = (place: number): number =>
      dot(crossed.subarray((2 * area + place) * this.rowLength), vector, vector.length);
    return [row(0), row(1)];
  }

  /** Z × each area's effects, added to a value for each record. */
  addEffects(target: Float64Array, byArea: readonly Pair[], factor = 1): void {
    this.effects.forEach((effect, row) => {
      for (let record = 0; record < target.length; record++)
        target[record] += factor * effect[record] * byArea[this.areaOf[record]][row];
    });
  }

  /** Σ for Z as it was given. */
  originalCovariance(covariance: Square): Square {
    return times(times(this.back, covariance), transposed(this.back));
  }

  /** An area's random slope, in the variable's own units. */
  originalSlope(effects: Pair): number {
    return this.effectCount === 2 ? this.back[3] * effects[1] : this.back[0] * effects[0];
  }
}
