import { RandomStream } from "../../src/numerics/random-stream";

/** A synthetic Fay-Herriot problem with A = 1, and ψ spread evenly in its logarithm over a factor of `spread`. */
export function syntheticProblem(areaCount, coefficientCount, { seed = 1, spread = 25 } = {}) {
  const random = new RandomStream(seed);
  const filled = (value) => new Float64Array(areaCount).map((_, area) => value(area));
  const columns = Array.from({ length: coefficientCount }, (_, column) =>
    filled(() => (column === 0 ? 1 : random.normal())),
  );
  const variances = filled(() => spread ** (random.uniform() - 0.5));
  const direct = filled(
    (area) =>
      20 +
      columns.reduce((total, column) => total + column[area], 0) +
      random.normal() +
      Math.sqrt(variances[area]) * random.normal(),
  );
  return { columns, variances, direct };
}

export function problemRows({ columns, variances, direct }) {
  return Array.from(direct, (value, area) => [
    `area ${area + 1}`,
    value,
    variances[area],
    ...columns.slice(1).map((column) => column[area]),
  ]);
}

export function covariateNames({ columns }) {
  return columns.slice(1).map((_, index) => `x${index + 1}`);
}

export function problemCsv(problem, rows = problemRows(problem)) {
  return [["area", "estimate", "variance", ...covariateNames(problem)], ...rows].join("\n");
}
