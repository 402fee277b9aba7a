import { expect, test } from "vitest";
import { RandomStream } from "../../src/numerics/random-stream";
import { quantileOfSorted, sortedValues } from "../../src/numerics/summaries";
import { TailQuantiles } from "../../src/numerics/tail-quantiles";

test("quantiles are R's", () => {
  // quantile(c(1, 2, 4, 8), c(0, 0.3, 1)) is 1, 1.9, 8
  expect([0, 0.3, 1].map((share) => quantileOfSorted([1, 2, 4, 8], share))).toEqual([1, 1.9, 8]);
});

test.each([
  [2, 0.95],
  [50, 0.1],
  [1000, 0.95],
  [5001, 0.999],
])("the tails of %i draws at %f are those of a full sort", (count, level) => {
  const draws = new Float64Array(2 * count);
  new RandomStream(count).fillNormal(draws);
  const tails = new TailQuantiles(2, count, level);
  for (let draw = 0; draw < count; draw++) tails.add(draws, 2 * draw);
  const [lower, upper] = [new Float64Array(2), new Float64Array(2)];
  tails.read(lower, upper);
  for (const series of [0, 1]) {
    const sorted = sortedValues(draws.filter((_, index) => index % 2 === series));
    const share = Math.max(0, ((count + 1) * (1 - level)) / 2 - 1) / (count - 1);
    expect(lower[series]).toBeCloseTo(quantileOfSorted(sorted, share), 10);
    expect(upper[series]).toBeCloseTo(quantileOfSorted(sorted, 1 - share), 10);
  }
});

test("the tails are R's type 6", () => {
  // quantile((1:20)^2, c(0.1, 0.9), type = 6) is 4.5, 357.3
  const tails = new TailQuantiles(1, 20, 0.8);
  for (let draw = 20; draw >= 1; draw--) tails.add(Float64Array.of(draw * draw));
  const [lower, upper] = [new Float64Array(1), new Float64Array(1)];
  tails.read(lower, upper);
  expect([...lower, ...upper]).toEqual([expect.closeTo(4.5, 10), expect.closeTo(357.3, 10)]);
});
