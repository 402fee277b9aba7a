import { expect, test } from "vitest";
import { RandomStream } from "../../src/numerics/random-stream";
import { mean } from "../../src/numerics/summaries";
import { EffectSampler } from "../../src/studies/area-level/effects";

// The mean absolute value tells the laws apart: √(2/π), 1/√2, and for t with 5 degrees 4√3/(3π).
test.each([
  ["normal", 0.7979, 0],
  ["laplace", 0.7071, 0],
  ["t", 0.7351, 0],
  ["skew-normal", undefined, 0.851],
])("%s effects have the variance asked for, and their law's shape", (law, absolute, skewness) => {
  const draws = new Float64Array(400_000);
  new EffectSampler({ law, variance: 4 }, draws.length).draw(new RandomStream(1), draws);
  const moment = (power) => mean(draws.map((draw) => (draw / 2) ** power));
  expect(Math.abs(moment(1))).toBeLessThan(0.006);
  expect(Math.abs(moment(2) - 1)).toBeLessThan(0.016);
  // A heavy-tailed law's third moment never settles, so symmetry is judged by the median.
  if (skewness) expect(Math.abs(moment(3) - skewness)).toBeLessThan(0.03);
  else expect(Math.abs(mean(draws.map(Math.sign)))).toBeLessThan(0.006);
  if (absolute) expect(Math.abs(mean(draws.map(Math.abs)) / 2 - absolute)).toBeLessThan(0.004);
});

test("SAR effects solve v = ρWv + u, within their own cluster", () => {
  const sar = { rho: 0.6, positions: [0, 1, 3, 0], clusters: [0, 0, 0, 1] };
  const [effects, innovations] = [new Float64Array(4), new Float64Array(4)];
  new EffectSampler({ law: "sar", variance: 2, sar }, 4).draw(new RandomStream(1), effects);
  new EffectSampler({ law: "normal", variance: 2 }, 4).draw(new RandomStream(1), innovations);
  expect(effects[0]).toBeCloseTo(0.6 * (0.75 * effects[1] + 0.25 * effects[2]) + innovations[0], 12);
  expect(effects[3]).toBeCloseTo(innovations[3], 12);
});
