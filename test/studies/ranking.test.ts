import { expect, test } from "vitest";
import { rank, recommend } from "../../src/studies/area-level/ranking";

/** id → [coverage, length], each with a Monte Carlo error of 0.1. */
function standings(showings) {
  const figure = (value) => ({ overall: { value, error: 0.1 }, groups: [{ value, error: 0.1 }] });
  const figures = Object.fromEntries(
    Object.entries(showings).flatMap(([id, [coverage, length]]) => [
      [`cp_${id}`, figure(coverage)],
      [`al_${id}`, figure(length)],
    ]),
  );
  return rank(Object.keys(showings), [{ figures }], "cp", 93.5);
}

test("sound estimators come first however short the others, and a gap within Monte Carlo error is a tie", () => {
  const ranked = standings({ tooShort: [90, 1], long: [97, 5], short: [93.4, 3], twin: [95, 3.2], worst: [80, 0.5] });
  expect(ranked.map(({ id, rank: place, safe }) => [id, place, safe])).toEqual([
    ["short", 1, true],
    ["twin", 1, true],
    ["long", 3, true],
    ["tooShort", 4, false],
    ["worst", 5, false],
  ]);
  expect(recommend(ranked, ["long", "twin", "short"]).id).toBe("twin");
});

test("when none is sound, the one that falls least short is advised", () => {
  expect(recommend(standings({ a: [85, 1], b: [92, 2] }), ["a", "b"])).toMatchObject({ id: "b", safe: false });
});
