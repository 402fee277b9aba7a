import { expect, test } from "vitest";
import { numberColumn, writeCsv } from "../../src/tables/write-csv";

test("text stays text, numbers keep every digit, and a missing value is empty", () => {
  const names = ["=1+1", "@x", "-1", 'a, "b"', "-1+2"];
  const text = writeCsv(
    [{ key: "area", cell: (row) => names[row] }, numberColumn("x", [-0.1 - 0.2, NaN, 1, Infinity, -1e-9])],
    [0, 1, 2, 3, 4],
  );
  expect(text).toBe(`area,x\n"'=1+1",-0.30000000000000004\n"'@x",\n-1,1\n"a, ""b""",\n"'-1+2",-1e-9\n`);
});
