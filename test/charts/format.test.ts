import { expect, test } from "vitest";
import { formatNumber, formatterFor, formatTick } from "../../src/charts/format";

test("a column has one number of decimals, and never shows a small value as zero", () => {
  expect([1234.567, -2, 0, NaN, 0.0004].map(formatterFor(21.3))).toEqual(["1,234.6", "−2.0", "0.0", "–", "4e−4"]);
});

test("numbers of any size stay short", () => {
  expect([0.012345, 1.2345e-11, 123456.7].map((value) => formatNumber(value))).toEqual([
    "0.0123",
    "1.235e−11",
    "123,457",
  ]);
  expect([0.1 + 0.2, 2_500_000, -0.00002].map(formatTick)).toEqual(["0.3", "2.5M", "−2e−5"]);
});
