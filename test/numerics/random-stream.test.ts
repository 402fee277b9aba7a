import { expect, test } from "vitest";
import { twoSidedTail } from "../../src/numerics/distributions";
import { RandomStream } from "../../src/numerics/random-stream";
import { mean } from "../../src/numerics/summaries";

test("normal draws have the normal's tails, far out and near the centre", () => {
  const draws = new Float64Array(2_000_000);
  new RandomStream(1).fillNormal(draws);
  for (const cut of [0.1, 0.5, 1, 2, 3, 3.6, 4]) {
    const chance = twoSidedTail(cut) / 2;
    for (const side of [1, -1]) {
      const share = mean(draws.map((draw) => Number(side * draw > cut)));
      expect(Math.abs(share - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / draws.length));
    }
  }
});

test.each([0, 1, 2])("streams whose names differ by one in part %i are uncorrelated from their first draw", (part) => {
  const firsts = Array.from({ length: 40_000 }, (_, step) => new RandomStream(...[1, 1, 1].with(part, step)).normal());
  expect(Math.abs(mean(firsts))).toBeLessThan(0.02);
  expect(Math.abs(mean(firsts.slice(1).map((draw, index) => draw * firsts[index])))).toBeLessThan(0.02);
});

test("restarting a stream repeats it", () => {
  const stream = new RandomStream(3, 2, 1);
  const first = [stream.normal(), stream.uniform()];
  stream.restart(3, 2, 1);
  expect([stream.normal(), stream.uniform()]).toEqual(first);
});
