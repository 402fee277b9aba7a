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
    expect(lower[series]).toBeCloseTo(quantileOfSorted(sorted, (1 - level) / 2), 10);
    expect(upper[series]).toBeCloseTo(quantileOfSorted(sorted, (1 + level) / 2), 10);
  }
});
