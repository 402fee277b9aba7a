import { expect, test } from "vitest";
import { readNumbers } from "../../src/tables/number-column";

function read(cells, { separator = ";", neighbour = [], ...options } = {}) {
  const columns = [
    { name: "x", cells },
    { name: "other", cells: neighbour },
  ];
  return [
    ...readNumbers(
      { fileName: "f", columns, rowNumbers: cells.map((_, row) => row + 2), layout: { separator } },
      columns[0],
      options,
    ).values,
  ];
}

test.each([
  [["1,234", "0,5"], {}, [1.234, 0.5]],
  [["1,234", "0.5"], {}, [1234, 0.5]],
  [["1,234", "1,234,567"], {}, [1234, 1234567]],
  [["1.234"], { neighbour: ["2,5"] }, [1234]],
  [["1.234"], { separator: "," }, [1.234]],
  [["1,234"], { decimal: "comma" }, [1.234]],
  [["1'234.5", "12,34,567", ".5", "-$3", "$-3", "1.234E-2"], {}, [1234.5, 1234567, 0.5, -3, -3, 0.01234]],
  [["12.3%", "0", "7 %"], {}, [0.123, 0, 0.07]],
  [
    ["", "NA", "n/a", "NaN", ".", "..", "-", "(X)", "-666666666", "−222,222,222", "-999"],
    {},
    [...Array(10).fill(NaN), -999],
  ],
])("reads %j with %j", (cells, options, values) => {
  expect(read(cells, options)).toEqual(values);
});

test.each([
  [["1,234", "2,345"], /could be 1234 or 1\.234/],
  [["1.234"], /could be 1\.234 or 1234/],
  [["0.5", "0.25", "0,75"], /row 4.*"0,75" is not a number with a decimal point/],
  [["5%", "6"], /no % sign/],
  ...["<5", "0x10", "1e999", "Infinity", "1-2", "1.2.3", "--1", "(1.5)", "12 34", "$"].map((cell) => [
    [cell],
    /is not a number/,
  ]),
])("refuses %j", (cells, message) => {
  expect(() => read(cells)).toThrow(message);
});
