import { twoSidedTail } from "../../numerics/distributions";
import { mean } from "../../numerics/summaries";
import type { Neighbours } from "./lattice";

export interface Moran {
  statistic: number;
  /** What it would be on average if the values were placed at random, and the two-sided chance of being this far from that. */
  expected: number;
  p: number;
  count: number;
}

/** Moran's I with row-standardised weights, tested under randomisation (Cliff and Ord). An area with NaN, or with no neighbour that has a value, takes no part. */
export function moranTest(values: Float64Array, neighbours: Neighbours): Moran | undefined {
  const links = neighbours.map((row, area) =>
    Number.isNaN(values[area]) ? [] : row.filter((other) => !Number.isNaN(values[other])),
  );
  const areas = [...links.keys()].filter((area) => links[area].length > 0);
  const count = areas.length;
  const centre = mean(areas.map((area) => values[area]));
  let [crossed, squares, fourths, pairSum, marginSum] = [0, 0, 0, 0, 0];
  for (const area of areas) {
    const [deviation, weight] = [values[area] - centre, 1 / links[area].length];
    let received = 0;
    for (const other of links[area]) {
      crossed += weight * deviation * (values[other] - centre);
      pairSum += (weight + 1 / links[other].length) ** 2 / 2;
      received += 1 / links[other].length;
    }
    squares += deviation ** 2;
    fourths += deviation ** 4;
    marginSum += (1 + received) ** 2;
  }
  // The weights sum to the count, since each row sums to 1.
  const kurtosis = (count * fourths) / squares ** 2;
  const second =
    (count * ((count ** 2 - 3 * count + 3) * pairSum - count * marginSum + 3 * count ** 2) -
      kurtosis * ((count ** 2 - count) * pairSum - 2 * count * marginSum + 6 * count ** 2)) /
    ((count - 1) * (count - 2) * (count - 3) * count ** 2);
  const [statistic, expected] = [crossed / squares, -1 / (count - 1)];
  return count > 4 && second - expected ** 2 > 1e-12
    ? { statistic, expected, count, p: twoSidedTail((statistic - expected) / Math.sqrt(second - expected ** 2)) }
    : undefined;
}
