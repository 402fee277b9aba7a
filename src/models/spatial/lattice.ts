import { Envelope, narrowOrder } from "../../numerics/envelope";
import { combined } from "../../numerics/vectors";

/** Each area's neighbours. If one lists another, the other lists it. */
export type Neighbours = number[][];

/**
 * The row-standardised W, and C = (I − ρW)′(I − ρW) = I − ρ(W + W′) + ρ²W′W, which is sparse.
 * Areas are renumbered to keep C narrow: `order` gives the area in each place.
 */
export class Lattice {
  readonly order: number[];
  readonly size: number;
  readonly envelope: Envelope;
  private readonly starts: Int32Array;
  private readonly links: Int32Array;
  private readonly linear: Float64Array;
  private readonly quadratic: Float64Array;

  constructor(neighbours: Neighbours) {
    this.order = narrowOrder(neighbours);
    this.size = neighbours.length;
    const places = new Int32Array(this.size);
    this.order.forEach((area, place) => (places[area] = place));
    const rows = this.order.map((area) => neighbours[area].map((other) => places[other]));
    this.links = Int32Array.from(rows.flat());
    this.starts = new Int32Array(this.size + 1);
    const firsts = places.map((_, place) => place);
    rows.forEach((row, place) => {
      this.starts[place + 1] = this.starts[place] + row.length;
      const least = Math.min(place, ...row);
      for (const member of [place, ...row]) firsts[member] = Math.min(firsts[member], least);
    });
    const { bases, length } = (this.envelope = new Envelope(firsts));
    [this.linear, this.quadratic] = [new Float64Array(length), new Float64Array(length)];
    rows.forEach((row, place) => {
      for (const one of row) {
        this.linear[bases[Math.max(place, one)] + Math.min(place, one)] -= 1 / row.length;
        for (const other of row) if (other <= one) this.quadratic[bases[one] + other] += 1 / (row.length * row.length);
      }
    });
  }

  /** Fills `target` with the factor of C plus any diagonal, and returns its log determinant. */
  factor(rho: number, target: Float64Array, diagonal?: Float64Array): number {
    const { linear, quadratic, envelope } = this;
    for (let at = 0; at < target.length; at++) target[at] = rho * (linear[at] + rho * quadratic[at]);
    for (let place = 0; place < this.size; place++)
      target[envelope.bases[place] + place] += 1 + (diagonal ? diagonal[place] : 0);
    return envelope.factor(target);
  }

  /** Wv: each area's mean over its neighbours, which is 0 for an island. */
  lagged(vector: Float64Array): Float64Array {
    const { starts, links } = this;
    const result = new Float64Array(this.size);
    for (let place = 0; place < this.size; place++) {
      for (let link = starts[place]; link < starts[place + 1]; link++)
        result[place] += vector[links[link]] / (starts[place + 1] - starts[place]);
    }
    return result;
  }

  /** W′v */
  spread(vector: Float64Array): Float64Array {
    const { starts, links } = this;
    const result = new Float64Array(this.size);
    for (let place = 0; place < this.size; place++) {
      const share = vector[place] / (starts[place + 1] - starts[place]);
      for (let link = starts[place]; link < starts[place + 1]; link++) result[links[link]] += share;
    }
    return result;
  }

  /** (I − ρW)′v */
  filteredBack(rho: number, vector: Float64Array): Float64Array {
    return combined(vector, this.spread(vector), -rho);
  }

  /** Cv */
  times(rho: number, vector: Float64Array): Float64Array {
    return this.filteredBack(rho, combined(vector, this.lagged(vector), -rho));
  }

  /** (∂C/∂ρ)v = −Wv − W′(v − 2ρWv) */
  slopeTimes(rho: number, vector: Float64Array): Float64Array {
    const lagged = this.lagged(vector);
    return combined(
      combined(new Float64Array(this.size), lagged, -1),
      this.spread(combined(vector, lagged, -2 * rho)),
      -1,
    );
  }
}
