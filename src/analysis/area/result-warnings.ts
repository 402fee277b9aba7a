import { mean, median } from "../../numerics/summaries";
import { counted, quoted, type Warning } from "../../tables/input-error";
import { areaList } from "../area-list";
import { intervalName, methodName, mseName } from "./estimator-names";
import { allRows, type AreaResult, looksLikeProportions, publishedInterval, sampledRows } from "./result";

/** With fewer areas than this to spare over the coefficients, the large-sample formulas are rough. */
const FEWEST_SPARE_AREAS = 6;
/** A tail quantile that rests on fewer replicates than this is mostly noise. */
const FEWEST_IN_TAIL = 10;
/** A correction is meant to be small beside what it corrects. */
const MOST_CORRECTION = 4;

/** What a reader of these numbers must know. `biasDropped` holds rows, by MSE estimator; `atEdge`, those beyond the scale's range. */
export function resultWarnings(result: AreaResult, biasDropped: Record<string, number[]>, atEdge: number[]): Warning[] {
  return [
    ...fitWarnings(result),
    ...scaleWarnings(result, atEdge),
    ...mseWarnings(result, biasDropped),
    ...(result.settings.spatial ? spatialWarnings(result) : []),
    ...intervalWarnings(result),
  ];
}

function* fitWarnings(result: AreaResult): Iterable<Warning> {
  const { model, settings } = result;
  const rows = sampledRows(result);
  const spare = model.sampledCount - model.terms.length;
  if (spare < FEWEST_SPARE_AREAS) {
    const message = `There are only ${counted(model.sampledCount, "sampled area")} for ${counted(model.terms.length, "coefficient")}, so A, the MSEs and the intervals are all rough.`;
    yield { code: "few-areas", message };
  }
  // Under the model this mean is at least about 1; a tenth of that has a chance below 1 in 200.
  if (model.A === 0 && spare >= FEWEST_SPARE_AREAS && mean(rows.map((row) => result.residual[row] ** 2)) < 0.1) {
    const message = `The estimates scatter far less than ${quoted(settings.uncertainty)} says they should. Check that it belongs to ${quoted(settings.estimate)}, and what form it is given in.`;
    yield { code: "variances-too-large", message };
  }
  if (model.A === 0 && rows.some((row) => result.shrinkage[row] === 0)) {
    const message =
      "With A at zero, the regression is forced through the exact estimates, so the other areas' MSEs are far too small. Do not publish them: use adjusted REML.";
    yield { code: "exact-at-zero", message };
  }
  if (!model.converged) {
    const message = `${methodName(model.method)} did not converge, so these results should not be used. Look for extreme variances, or try another method.`;
    yield { code: "not-converged", message };
  }
  if (model.A === 0) {
    const message =
      "The between-area variance, A, is estimated as zero: the direct estimates scatter around the regression no more than sampling error would make them. " +
      "So every estimate is the regression's prediction, an area's own data get no weight, and the MSEs may be too small. " +
      (settings.spatial
        ? "There is then nothing for neighbours to share: use the independent model, with adjusted REML."
        : "A is seldom truly zero; the adjusted REML method always gives a positive value.");
    yield { code: "zero-a", message };
  }
  if (model.peaks > 1) {
    const message = `The likelihood has ${model.peaks} peaks, and the highest was taken. The data say little about A: compare the methods before relying on one.`;
    yield { code: "several-peaks", message };
  }
}

function* mseWarnings(result: AreaResult, biasDropped: Record<string, number[]>): Iterable<Warning> {
  const { names, settings } = result;
  for (const id of settings.mse) {
    const name = mseName(id, settings);
    const negative = allRows(result).filter((row) => result.mse[id][row] < 0);
    if (negative.length > 0) {
      const message = `${name}: the MSE is negative in ${areaList(names, negative, 5)}. It is reported as it is, and gives no CV. Publish ${settings.spatial ? "the bootstrap MSE" : "another estimator"}.`;
      yield { code: "negative-mse", message };
    }
    const hollow = (row: number): boolean =>
      result.mse[id][row] >= 0 && result.mse[id][row] < (result.g1[row] + result.g2[row]) / 2;
    const overcorrected = id === settings.mse[0] ? allRows(result).filter(hollow) : [];
    if (overcorrected.length > 0) {
      const message = `${name}: a bias correction takes the MSE below half the naive one in ${areaList(names, overcorrected, 5)}, which is too good to trust. The bootstrap MSE ${settings.spatial ? "is" : "and the adjusted interval are"} safer here.`;
      yield { code: "overcorrected", message };
    }
    if (biasDropped[id]?.length > 0) {
      const message = `${name}: correcting for the bias of A would make the MSE negative in ${areaList(names, biasDropped[id], 5)}, so that correction is left out there.`;
      yield { code: "bias-dropped", message };
    }
  }
}

/** The second-order MSE gives the spatial model's intervals too, unless the bootstrap comes first. */
function* spatialWarnings(result: AreaResult): Iterable<Warning> {
  const { names, settings, mse, g1, g2 } = result;
  if (settings.method !== "reml" || settings.mse[0] === "bootstrap") return;
  const analytic = mse["second-order"];
  const swollen = allRows(result).filter((row) => analytic[row] > MOST_CORRECTION * (g1[row] + g2[row]));
  if (swollen.length > 0) {
    const message = `The second-order formula breaks down in ${areaList(names, swollen, 5)}: it is over ${MOST_CORRECTION} times the naive MSE, because the data say so little about A and ρ. Do not publish it or its intervals: put the bootstrap MSE first, or use the independent model.`;
    yield { code: "correction-too-large", message };
  }
  const negative = allRows(result).filter((row) => analytic[row] < 0);
  if (negative.length > 0 && !settings.mse.includes("second-order")) {
    const message = `There is no interval in ${areaList(names, negative, 5)}, because the second-order MSE behind it is negative. Put the bootstrap MSE first.`;
    yield { code: "no-interval", message };
  }
}

function* intervalWarnings(result: AreaResult): Iterable<Warning> {
  const { settings, model } = result;
  const rows = sampledRows(result);
  const [published] = settings.interval;
  const cappedCount = rows.filter((row) => publishedInterval(result).capped[row]).length;
  const weak = model.A < model.ASe || (model.A < 2 * model.ASe && cappedCount > rows.length / 2);
  const small = median(rows.map((row) => result.shrinkage[row])) > 0.5;
  if (weak && settings.spatial && model.A > 0)
    yield {
      code: "weak-spatial",
      message:
        "A is small beside its standard error, so ρ is hardly known and the analytic MSE is rough. Prefer the bootstrap MSE, or the independent model.",
    };
  if (weak && small && !settings.spatial && !["adjusted", "bootstrap", "direct"].includes(published)) {
    const message =
      "A is small beside the sampling variances. Normal intervals then cover too seldom, and corrected ones are wide. The adjusted interval is recommended.";
    yield { code: "small-a", message };
  }
  for (const id of settings.interval) {
    const count = rows.filter((row) => result.intervals[id].capped[row]).length;
    if (count === 0) continue;
    const message = `${intervalName(id)}: the interval is capped in ${counted(count, "area")}, where its formula would make it wider than the direct one.`;
    yield { code: "capped", message };
  }
  if (
    settings.interval.includes("bootstrap") &&
    (settings.replicates * (1 - settings.level)) / 2 < FEWEST_IN_TAIL - 1e-9
  ) {
    const wanted = Math.round((2 * FEWEST_IN_TAIL) / (1 - settings.level));
    yield {
      code: "few-replicates",
      message: `Bootstrap intervals at this level are unsteady with fewer than ${counted(wanted, "replicate")}. Use more.`,
    };
  }
}

function* scaleWarnings(result: AreaResult, atEdge: number[]): Iterable<Warning> {
  const { names, direct, settings } = result;
  if (atEdge.length > 0) {
    const message = `The prediction lies beyond the arcsine scale's range in ${areaList(names, atEdge, 5)}, and is held at its end. There the analytic MSE and its CV are zero and the interval too short, so a flag that rests on them says suppress. Use the bootstrap MSE.`;
    yield { code: "at-edge", message };
  }
  if (settings.transform === "arcsine") return;
  const { lower, upper } = publishedInterval(result);
  const isRate = looksLikeProportions(result);
  const outside = allRows(result).filter((row) => lower[row] < 0 || (isRate && upper[row] > 1));
  if (outside.length === 0) return;
  if (isRate) {
    yield {
      code: "rate-outside",
      message: `The interval leaves the range from 0 to 1 in ${areaList(names, outside, 3)}. If these are proportions, the arcsine scale keeps them inside.`,
    };
  } else if (direct.every((value) => !(value <= 0))) {
    yield {
      code: "below-zero",
      message: `The interval goes below zero in ${areaList(names, outside, 3)}. If the quantity cannot, the log scale keeps it positive.`,
    };
  }
}
