import { inverse, Matrix } from "ml-matrix";
import type { RandomStream } from "../../numerics/random-stream";
import { dot } from "../../numerics/vectors";

export interface EffectLaw {
  id: string;
  name: string;
  hint: string;
  /** One draw with mean 0 and variance 1. */
  draw(random: RandomStream): number;
}

const T_DEGREES = 5;

const normal = (random: RandomStream): number => random.normal();

function laplace(random: RandomStream): number {
  const centred = 2 * random.uniform() - 1;
  return -Math.sign(centred) * Math.log(Math.abs(centred)) * Math.SQRT1_2;
}

export function skewNormal(shape: number): (random: RandomStream) => number {
  const delta = shape / Math.sqrt(1 + shape * shape);
  const centre = delta * Math.sqrt(2 / Math.PI);
  return (random) =>
    (delta * Math.abs(random.normal()) + Math.sqrt(1 - delta * delta) * random.normal() - centre) /
    Math.sqrt(1 - centre * centre);
}

function studentT(random: RandomStream): number {
  let chiSquare = 0;
  for (let degree = 0; degree < T_DEGREES; degree++) chiSquare += random.normal() ** 2;
  return random.normal() * Math.sqrt((T_DEGREES - 2) / chiSquare);
}

export const effectLaws: readonly EffectLaw[] = [
  { id: "normal", name: "Normal", hint: "As the model assumes.", draw: normal },
  { id: "laplace", name: "Laplace", hint: "Sharply peaked, with heavy tails.", draw: laplace },
  { id: "skew-normal", name: "Skew-normal", hint: "Skewed to the right, with shape 5.", draw: skewNormal(5) },
  { id: "t", name: "Student’s t", hint: "Heavy tails: 5 degrees of freedom.", draw: studentT },
  {
    id: "sar",
    name: "Correlated (SAR)",
    hint: "Normal, but correlated with similar areas, while the fit assumes independence.",
    draw: normal,
  },
];

/** How a study's area effects are drawn, as plain data. */
export interface Effects {
  law: string;
  /** Of each effect or, under SAR, of each innovation u. */
  variance: number;
  /** v = (I − ρW)⁻¹u. W is inverse distance in `positions`, within each cluster, with rows that sum to 1. */
  sar?: { rho: number; positions: number[]; clusters: number[] };
}

export class EffectSampler {
  private readonly drawOne: EffectLaw["draw"];
  private readonly size: number;
  private readonly mixing?: Float64Array[];
  private readonly innovations: Float64Array;

  constructor({ law, variance, sar }: Effects, areaCount: number) {
    this.drawOne = effectLaws.find(({ id }) => id === law)?.draw ?? normal;
    this.size = Math.sqrt(variance);
    this.innovations = new Float64Array(areaCount);
    this.mixing = sar && sarMixing(sar);
  }

  draw(random: RandomStream, effects: Float64Array): void {
    const { mixing, size } = this;
    const independent = mixing ? this.innovations : effects;
    for (let area = 0; area < effects.length; area++) independent[area] = size * this.drawOne(random);
    if (!mixing) return;
    for (let area = 0; area < effects.length; area++) effects[area] = dot(mixing[area], independent, effects.length);
  }
}

function sarMixing({ rho, positions, clusters }: NonNullable<Effects["sar"]>): Float64Array[] {
  const system = positions.map((position, area) => {
    const closeness = positions.map((other, index) =>
      index !== area && clusters[index] === clusters[area] ? 1 / Math.abs(position - other) : 0,
    );
    const total = closeness.reduce((sum, value) => sum + value, 0) || 1;
    return closeness.map((value, index) => Number(index === area) - (rho * value) / total);
  });
  return inverse(new Matrix(system))
    .to2DArray()
    .map((row) => Float64Array.from(row));
}
