/** A scale on which the model is fitted, and the way back from it. */
export interface Scale {
  id: "none" | "log" | "arcsine";
  name: string;
  hint: string;
  forward(value: number): number;
  /** For a true value, or the end of an interval. */
  inverse(value: number): number;
  /** The mean, on the original scale, of a normal with this centre and variance. */
  mean(centre: number, variance: number): number;
  /** What an error on the model's scale is multiplied by, to first order. */
  slope(centre: number, variance: number): number;
  /** Keeps a value where `inverse` rises. */
  clamp(value: number): number;
}

const unchanged = (value: number): number => value;
const withinQuarterTurn = (angle: number): number => Math.min(Math.PI / 2, Math.max(0, angle));
const logNormalMean = (centre: number, variance: number): number => Math.exp(centre + variance / 2);

export const scales: readonly Scale[] = [
  {
    id: "none",
    name: "As given",
    hint: "The estimates are modelled as they are.",
    forward: unchanged,
    inverse: unchanged,
    mean: unchanged,
    slope: () => 1,
    clamp: unchanged,
  },
  {
    id: "log",
    name: "Logarithm",
    hint: "For positive, skewed amounts such as income. Results are transformed back.",
    forward: Math.log,
    inverse: Math.exp,
    mean: logNormalMean,
    slope: logNormalMean,
    clamp: unchanged,
  },
  {
    id: "arcsine",
    name: "Arcsine",
    hint: "For proportions. Estimates and intervals stay between 0 and 1.",
    forward: (value) => Math.asin(Math.sqrt(value)),
    inverse: (angle) => Math.sin(angle) ** 2,
    mean: (centre, variance) => (1 - Math.exp(-2 * variance) * Math.cos(2 * withinQuarterTurn(centre))) / 2,
    slope: (centre) => Math.sin(2 * withinQuarterTurn(centre)),
    clamp: withinQuarterTurn,
  },
];

export function scaleOf(id: string): Scale {
  return scales.find((scale) => scale.id === id) ?? scales[0];
}
