// Each lesson's heading and the answer to its question, checked over many seeded surveys.
import { expect, test } from "vitest";
import { closerCount, errors } from "../../src/lessons/california";
import { countryWith, longRunCounts, longRunErrors, spreadOf } from "../../src/lessons/costs";
import { designOf, drawSurvey, filled, fitOf, manySurveys, typicalError } from "../../src/lessons/country";
import { bothFits } from "../../src/lessons/covariates";
import { attempts, SURVEYS } from "../../src/lessons/coverage";
import { COUNTS, simulatedErrors } from "../../src/lessons/error-parts";
import { fitsByMethod, zeroShare } from "../../src/lessons/estimating-a";
import { fitFor, noisierAreas } from "../../src/lessons/noisier-areas";
import { bootstrapped, jackknifed, trueMse } from "../../src/lessons/replicates";
import { bestWeight, surveyOf, totalError } from "../../src/lessons/shrinking-helps";
import { smallShareOfEnds } from "../../src/lessons/small-samples";
import { stateOf } from "../../src/lessons/state";
import { mean } from "../../src/numerics/summaries";

const DRAWS = Array.from({ length: 200 }, (_, draw) => draw + 1);
const within = (value, least, most) => expect(value).toSatisfy((given) => given > least && given < most);

test("the smallest quarter takes twice its share of a ranking's ends, and two thirds when all are alike", () => {
  expect(smallShareOfEnds(1, 500)).toBeGreaterThan(0.5);
  within(smallShareOfEnds(0, 500), 0.62, 0.72);
});

test("shrinking lowers the total error in every survey, by more than half on average", () => {
  const surveys = DRAWS.map(surveyOf);
  const left = surveys.map((survey) => totalError(survey, bestWeight(survey)) / totalError(survey, 0));
  expect(Math.max(...left)).toBeLessThan(1);
  expect(mean(left)).toBeLessThan(0.5);
  for (const step of [-0.01, 0.01])
    expect(totalError(surveys[0], bestWeight(surveys[0]) + step)).toBeGreaterThan(
      totalError(surveys[0], bestWeight(surveys[0])),
    );
});

test("a noisier district shrinks by ψ / (A + ψ), and moves the others less", () => {
  const state = stateOf(noisierAreas);
  const { estimate, direct, synthetic } = fitFor(state);
  [1, 3, 6, 12, 24, 40].forEach((variance, area) =>
    expect((direct[area] - estimate[area]) / (direct[area] - synthetic[area])).toBeCloseTo(
      variance / (9 + variance),
      10,
    ),
  );
  const moved = (name) => fitFor({ ...state, [name]: state[name] + 5 }).estimate[2] - estimate[2];
  within(moved("y6"), 0, moved("y1") / 3);
});

test("a line beats the mean when distance matters, and costs a little when it does not", () => {
  const meanErrors = (slope) => {
    const runs = DRAWS.map((draw) => bothFits(slope, draw));
    const error = (pick) => mean(runs.map((run) => typicalError(pick(run), run.truth)));
    return [error((run) => run.direct), error((run) => run.fits[0].estimate), error((run) => run.fits[1].estimate)];
  };
  const [direct, byMean, byLine] = meanErrors(0.6);
  within(byMean, byLine * 1.5, direct);
  const [, rightly, needlessly] = meanErrors(0);
  within(needlessly / rightly, 1, 1.15);
});

test("REML is zero in a third of surveys of 12 districts, seldom with 90, and the adjusted methods never", () => {
  within(zeroShare(12), 0.28, 0.39);
  expect(zeroShare(90)).toBeLessThan(0.08);
  const fits = DRAWS.map((draw) => fitsByMethod(12, draw));
  for (const id of ["adjusted-reml", "adjusted-ml"])
    expect(Math.min(...fits.map((fit) => fit[id].areaVariance))).toBeGreaterThan(0);
  expect(mean(fits.map((fit) => fit["adjusted-reml"].areaVariance))).toBeGreaterThan(4);
});

test("the naive MSE is too small by about 2g₃, and the true one falls toward half the survey's", () => {
  for (const count of COUNTS) {
    const { truth, naive, secondOrder } = simulatedErrors(count);
    expect(naive).toBeLessThan(truth);
    expect(Math.abs(secondOrder - truth)).toBeLessThan((truth - naive) / 2);
  }
  within(simulatedErrors(100).truth, 4.5, 4.7);
});

test("that true MSE is the plain mean of squared errors", () => {
  let total = 0;
  for (const { fit, truth } of manySurveys(designOf(filled(10, () => 9)), 9, 20_000))
    total += typicalError(fit.estimate, truth) ** 2;
  within(simulatedErrors(10).truth / (total / 20_000), 0.98, 1.02);
});

test("the bootstrap and the jackknife come within 15 % of the true MSE", () => {
  within(bootstrapped(1000).running.at(-1) / trueMse(), 0.85, 1.15);
  within(jackknifed(20).running.at(-1) / trueMse(), 0.85, 1.15);
});

test("Cox's interval misses 1 time in 7, the normal one too often, and the corrected one seldom", () => {
  const [cox, normal, corrected] = attempts().map((all) => 1 - all.at(-1).hits / SURVEYS);
  within(cox, 1 / 8, 1 / 6);
  within(normal, 0.065, cox);
  expect(corrected).toBeLessThan(0.05);
});

test("an unusual district loses while the others gain, and the estimates spread less than the truth", () => {
  const { direct, unusual, others } = longRunErrors(44);
  within(direct, others, unusual);
  expect(longRunErrors(30).unusual).toBeLessThan(direct);
  const [variances, truth] = [filled(30, () => 16), countryWith(44)];
  const surveys = DRAWS.map((draw) => drawSurvey(truth, variances, draw).direct);
  within(
    spreadOf(truth),
    mean(surveys.map((survey) => spreadOf(fitOf(designOf(variances), survey).estimate))),
    mean(surveys.map(spreadOf)),
  );
  for (const place of [30, 44, 48]) {
    const [truly, bySurvey, byModel] = longRunCounts(place);
    within(truly, byModel, bySurvey);
  }
});

test("in California each target lowers the error, and the regression wins in a little over half the counties", () => {
  within(errors[1], errors[2], errors[0]);
  within(closerCount / 57, 0.5, 0.65);
});
