import { byId } from "../../models/described";
import { intervalMethods } from "../../models/fay-herriot/estimators";
import { numberColumn, type OutputColumn } from "../../tables/write-csv";
import { flagNames } from "../flags";
import type { PairComparison } from "./compare";
import type { Diagnostics } from "./diagnostics";
import { type AreaResult, publishedMse } from "./result";

/** The columns of `shrinkage fit`, and of the app's download. Programs depend on these names. */
export function fitColumns(result: AreaResult): OutputColumn[] {
  const { settings, truth, flags } = result;
  const plain = ["direct", "variance", "synthetic", "shrinkage", "estimate", "cv"] as const;
  return [
    { key: "area", cell: (row) => result.names[row] },
    { key: "sampled", cell: (row) => result.sampled[row] === 1 },
    ...plain.map((key) => numberColumn(key, result[key])),
    numberColumn("root_mse", publishedMse(result).map(Math.sqrt)),
    ...settings.mse.map((id) => numberColumn(`mse_${id}`, result.mse[id])),
    ...settings.interval.flatMap((id) => {
      const { lower, upper, capped } = result.intervals[id];
      return intervalColumns(id, lower, upper, capped);
    }),
    ...Object.entries({
      truth,
      n: result.recordCounts,
      variance_unsmoothed: result.unsmoothed,
      benchmarked: result.benchmarked?.values,
    }).flatMap(([key, values]) => (values ? numberColumn(key, values) : [])),
    ...(flags ? [{ key: "flag", cell: (row: number) => flagNames[flags[row]] }] : []),
  ];
}

export function diagnosticColumns({ residual }: AreaResult, { leverage, cook, effect }: Diagnostics): OutputColumn[] {
  return Object.entries({ residual, leverage, cook, effect }).map(([key, values]) => numberColumn(key, values));
}

/** The one row of `shrinkage compare`. */
export function compareColumns({ names }: AreaResult, comparison: PairComparison): OutputColumn[] {
  return [
    { key: "first", cell: () => names[comparison.first] },
    { key: "second", cell: () => names[comparison.second] },
    numberColumn("direct", [comparison.direct]),
    numberColumn("estimate", [comparison.estimate]),
    ...Object.entries(comparison.mse).map(([id, mse]) => numberColumn(`mse_${id}`, [mse])),
    ...Object.entries(comparison.intervals).flatMap(([id, { lower, upper, capped }]) =>
      intervalColumns(id, [lower], [upper], [Number(capped)]),
    ),
  ];
}

function intervalColumns(
  id: string,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  capped: ArrayLike<number>,
): OutputColumn[] {
  const columns = [numberColumn(`lower_${id}`, lower), numberColumn(`upper_${id}`, upper)];
  if (byId(intervalMethods, id).hasCap) columns.push({ key: `capped_${id}`, cell: (row) => capped[row] === 1 });
  return columns;
}
