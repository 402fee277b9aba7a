import { test } from "vitest";
import { chiSquareTail } from "../../src/numerics/chi-square";
import { shapiroWilk } from "../../src/numerics/shapiro-wilk";
import reference from "../reference/workflow.json";
import { expectClose } from "../support/analysis";

test.each(reference.shapiro)("Shapiro-Wilk on $values.length values is R's", ({ values, w, p }) => {
  expectClose(shapiroWilk(values).w, w, 1e-8);
  expectClose(shapiroWilk(values).p, p, 1e-6);
});

test.each(reference.chiSquare)("the chance above χ² = %d on %d degrees is R's", (value, degrees, tail) => {
  expectClose(chiSquareTail(value, degrees), tail, 1e-6);
});
