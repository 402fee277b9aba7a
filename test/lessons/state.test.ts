import fc from "fast-check";
import { expect, test } from "vitest";
import { readStudy } from "../../src/analysis/study/query";
import { course } from "../../src/lessons/course";
import { linkTo, parametersOf, settle, stateOf } from "../../src/lessons/state";

test.each(course)("$id: any numbers give a figure within its axes, and a link that leads back to it", (lesson) => {
  const wanted = Object.entries(parametersOf(lesson)).map(([name, { least, most }]) => [
    name,
    fc.oneof(fc.integer({ min: Math.floor(least), max: Math.ceil(most) }), fc.double()),
  ]);
  fc.assert(
    fc.property(fc.record(Object.fromEntries(wanted)), (numbers) => {
      const state = settle(lesson, numbers);
      expect(stateOf(lesson, linkTo(lesson, state).split("?")[1])).toEqual(state);
      const { scenes, answer, readouts } = lesson.view(state);
      expect(JSON.stringify([answer, readouts])).not.toMatch(/NaN|undefined|Infinity/);
      const isOn = ({ domain: [from, to] }, value) => value >= from - 1e-9 && value <= to + 1e-9;
      for (const { x, y, marks } of scenes) {
        expect(new Set(marks.map(({ key }) => key)).size).toBe(marks.length);
        expect(marks.filter(({ points }) => !points.every((point) => isOn(x, point[0]) && isOn(y, point[1])))).toEqual(
          [],
        );
      }
      const { study } = lesson.sequel?.(state) ?? {};
      if (study) expect(readStudy(Object.fromEntries(new URLSearchParams(study))).cells).not.toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a link with nonsense in it opens the lesson's start", () => {
  expect(stateOf(course[0], "draw=many&spread=&constructor=3")).toEqual(stateOf(course[0]));
});
