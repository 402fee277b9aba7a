import { normalScores, upperTail } from "./distributions";
import { mean, sortedValues } from "./summaries";
import { dot } from "./vectors";

/** Royston's approximations hold up to here. */
export const MOST_SHAPIRO_VALUES = 5000;

function polynomial(x: number, ...coefficients: number[]): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

/** Shapiro and Wilk's test of normality, with Royston's (1992, 1995) weights and p-value. NaN outside 3 to 5,000 values. */
export function shapiroWilk(values: ArrayLike<number>): { w: number; p: number } {
  const sorted = sortedValues(values);
  const count = sorted.length;
  if (count < 3 || count > MOST_SHAPIRO_VALUES || sorted[0] === sorted[count - 1]) return { w: NaN, p: NaN };
  const centre = mean(sorted);
  const centred = sorted.map((value) => value - centre);
  const w = Math.min(1, dot(weights(count), centred, count) ** 2 / dot(centred, centred, count));
  if (count === 3) return { w, p: Math.max(0, (6 / Math.PI) * (Math.asin(Math.sqrt(w)) - Math.PI / 3)) };

  const logGap = Math.log(1 - w);
  if (count > 11) {
    const size = Math.log(count);
    const spread = Math.exp(polynomial(size, -0.4803, -0.082676, 0.0030302));
    return { w, p: upperTail((logGap - polynomial(size, -1.5861, -0.31082, -0.083751, 0.0038915)) / spread) };
  }
  const room = polynomial(count, -2.273, 0.459) - logGap;
  const spread = Math.exp(polynomial(count, 1.3822, -0.77857, 0.062767, -0.0020322));
  return {
    w,
    p: room > 0 ? upperTail((-Math.log(room) - polynomial(count, 0.544, -0.39978, 0.025054, -0.0006714)) / spread) : 0,
  };
}

/** Normal scores of unit length, with the outer one or two at each end corrected. */
function weights(count: number): Float64Array {
  if (count === 3) return Float64Array.of(-Math.SQRT1_2, 0, Math.SQRT1_2);
  const scores = normalScores(count);
  const total = dot(scores, scores, count);
  const x = 1 / Math.sqrt(count);
  const corrections = [
    polynomial(x, 0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056),
    polynomial(x, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
  ];
  const outer = corrections
    .slice(0, count > 5 ? 2 : 1)
    .map((correction, place) => correction - scores[place] / Math.sqrt(total));
  const innerScores = outer.reduce((rest, _, place) => rest - 2 * scores[place] ** 2, total);
  const innerWeights = outer.reduce((rest, weight) => rest - 2 * weight ** 2, 1);
  const result = scores.map((score) => score * Math.sqrt(innerWeights / innerScores));
  outer.forEach((weight, place) => {
    result[place] = -weight;
    result[count - 1 - place] = weight;
  });
  return result;
}
