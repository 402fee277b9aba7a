import { appendFileSync, writeFileSync } from "node:fs";
import { MixedDesign } from "../../src/models/nested-error/mixed-design";
import { countByGroup, RecordBasis } from "../../src/models/nested-error/record-basis";
import { RandomStream } from "../../src/numerics/random-stream";

/** Synthetic records under a random intercept and slope, with the population's means. The first area is not sampled. */
export function syntheticRecords(
  recordCount,
  areaCount,
  { seed = 1, covariateCount = 2, areaSpread = 1, slopeSpread = 0.5 } = {},
) {
  const random = new RandomStream(seed);
  const byArea = (value) => new Float64Array(areaCount).map((_, area) => value(area));
  const areaOf = new Int32Array(recordCount).map(
    (_, record) => 1 + (record < areaCount - 1 ? record : random.below(areaCount - 1)),
  );
  const means = [byArea(() => 1), ...Array.from({ length: covariateCount }, () => byArea(() => 3 + random.normal()))];
  const columns = means.map((column, place) =>
    Float64Array.from(areaOf, (area) => (place === 0 ? 1 : column[area] + random.normal())),
  );
  const [effects, slopes] = [areaSpread, slopeSpread].map((spread) => byArea(() => spread * random.normal()));
  const draw = () =>
    Float64Array.from(
      areaOf,
      (area, record) =>
        10 +
        columns.reduce((total, column) => total + column[record], 0) +
        effects[area] +
        slopes[area] * columns[1][record] +
        2 * random.normal(),
    );
  const sizes = countByGroup(areaOf, areaCount).map((count) => count + 1 + random.below(200));
  return { areaOf, columns, values: draw(), others: draw(), population: { sizes, means, slopeMeans: means[1] } };
}

export function designOf({ areaOf, columns, population }, { intercept = true, slope = false } = {}) {
  return new MixedDesign(
    new RecordBasis(columns),
    areaOf,
    { intercept, slope: slope ? columns[1] : undefined },
    population,
  );
}

/** CSV rows of a synthetic census in no order, with 20 villages to a district. A survey has welfare too, and visits a fifth of the villages. */
export function* householdRows(count, districtCount, covariateCount, isSurvey) {
  const [effects, random] = [new RandomStream(1), new RandomStream(isSurvey ? 2 : 3)];
  const [ofDistrict, ofVillage] = [districtCount, 20 * districtCount].map((length, level) =>
    Array.from({ length }, () => effects.normal() * [0.2, 0.1][level]),
  );
  const names = Array.from({ length: covariateCount }, (_, place) => `x${place + 1}`);
  yield ["district", "village", ...names, ...(isSurvey ? ["income"] : [])].join();
  for (let row = 0; row < count; row++) {
    const [district, village] = [random.below(districtCount), random.below(isSurvey ? 4 : 20)];
    const values = names.map((_, place) =>
      place % 2 === 0 ? Number(random.normal().toFixed(4)) : random.below(2 + place),
    );
    const log =
      7 +
      values.reduce((total, value) => total + 0.05 * value, 0) +
      ofDistrict[district] +
      ofVillage[20 * district + village] +
      0.5 * random.normal();
    yield [`District ${district + 1}`, village + 1, ...values, ...(isSurvey ? [Math.exp(log).toFixed(2)] : [])].join();
  }
}

export function writeRows(path, rows) {
  writeFileSync(path, "");
  let lines = [];
  for (const row of rows) if (lines.push(row) === 50_000) lines = (appendFileSync(path, `${lines.join("\n")}\n`), []);
  appendFileSync(path, lines.map((line) => `${line}\n`).join(""));
  return path;
}
