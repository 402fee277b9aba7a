import { byId } from "../../models/described";
import { intervalMethods, varianceMethods } from "../../models/fay-herriot/estimators";
import type { Need } from "../../models/fay-herriot/evidence";
import { Regression } from "../../models/fay-herriot/regression";
import { equalGroups, type Scenario } from "../../studies/area-level/scenario";
import { counted, InputError } from "../../tables/input-error";
import { limits } from "../limits";
import { scenarioSeconds } from "../study/plan";
import type { AreaAnalysis } from "./analyse";
import { findObstacle } from "./obstacles";
import { offeredMseEstimators } from "./settings";

/** What "Check on my data" will simulate. */
export interface CheckPlan {
  cases: { name: string; A: number }[];
  mse: string[];
  interval: string[];
  runs: number;
  replicates: number;
  /** One core's time for the whole check. */
  seconds: number;
  /** The same with the resampling estimators, if they were left out for taking too long. */
  secondsWithResampling?: number;
}

const REPLICATES = 200;
const [FEWEST_RUNS, MOST_RUNS] = [600, 4000];
/** One core's seconds to aim for, and the most to spend unasked. A plan never depends on the machine. */
const [AIM_SECONDS, MOST_SECONDS] = [20, 60];
/** The other values of A are this many of their own standard errors from Â: the ends of an 80 % interval. */
const PLAUSIBLE_ERRORS = 1.28;
const GROUPS = 5;

/** Simulates from the fitted model, with the user's own X and ψ. Unsampled areas are left out: every interval treats them alike. */
export function planCheck(analysis: AreaAnalysis, thorough: boolean): { plan: CheckPlan; scenarios: Scenario[] } {
  const { data, result, evidence } = analysis;
  const { sampledCount, variances } = data.design;
  if (sampledCount > limits.studyAreas) {
    const message = `The check is limited to ${counted(limits.studyAreas, "sampled area")}. With ${sampledCount.toLocaleString("en")}, A is estimated so well that the estimators all but agree.`;
    throw new InputError("too-many-areas", message);
  }
  const { method, level, seed } = result.settings;
  const { rule } = byId(varianceMethods, method);
  const noisy = [...variances.keys()]
    .filter((area) => variances[area] > 0)
    .sort((left, right) => variances[right] - variances[left]);
  const cases = plausibleCases(analysis);

  const scenariosWith = (resampling: boolean): Scenario[] => {
    const isIncluded = ({ needs }: { needs?: Need }): boolean =>
      !needs ||
      ((resampling || needs === "adjustedFit") &&
        !findObstacle(needs, data, rule, { ...result.settings, replicates: REPLICATES }));
    return cases.map(({ A, law }) => ({
      input: { columns: data.input.columns.map((column) => column.slice(0, sampledCount)), variances },
      mean: evidence.fit.synthetic.slice(0, sampledCount),
      areaVariance: A,
      effects: { law, variance: A },
      groups: equalGroups(noisy, Math.min(GROUPS, noisy.length)),
      scan: true,
      method,
      mse: offeredMseEstimators.filter(isIncluded).map(({ id }) => id),
      interval: intervalMethods.filter(isIncluded).map(({ id }) => id),
      differences: false,
      level,
      replicates: REPLICATES,
      correctionAt: "estimate",
      seed,
    }));
  };
  const secondsPerRun = (scenarios: Scenario[]): number => scenarios.length * scenarioSeconds(scenarios[0]);
  const fullSeconds = FEWEST_RUNS * secondsPerRun(scenariosWith(true));
  const resampling = thorough || fullSeconds <= MOST_SECONDS;
  const scenarios = scenariosWith(resampling);
  const runs = Math.max(
    FEWEST_RUNS,
    Math.min(MOST_RUNS, 100 * Math.floor(AIM_SECONDS / secondsPerRun(scenarios) / 100)),
  );
  const { mse, interval } = scenarios[0];
  const plan = { cases, mse, interval, runs, replicates: REPLICATES, seconds: runs * secondsPerRun(scenarios) };
  return { scenarios, plan: resampling ? plan : { ...plan, secondsWithResampling: fullSeconds } };
}

function plausibleCases({ data, result: { model } }: AreaAnalysis): { name: string; A: number; law: string }[] {
  const regression = new Regression(data.design);
  const { rule } = byId(varianceMethods, model.method);
  /** Solves A = Â ± 1.28·se(A). Taking the error at Â instead would make it far too small when Â is zero. */
  const end = (side: number): number => {
    let areaVariance = model.A;
    for (let step = 0; step < 12; step++) {
      regression.evaluate(areaVariance);
      const moved = model.A + side * PLAUSIBLE_ERRORS * Math.sqrt(rule.variance(regression));
      areaVariance = side > 0 ? moved : Math.max(model.A / 4, (areaVariance + moved) / 2);
    }
    return areaVariance;
  };
  const higher = end(1);
  // Nothing is lower than zero, and effects without variance have no tails.
  const other = model.A > 0 ? { name: "A lower A", A: end(-1) } : { name: "A small A", A: higher / 2 };
  return [
    { name: "As fitted", A: model.A, law: "normal" },
    { ...other, law: "normal" },
    { name: "A higher A", A: higher, law: "normal" },
    { name: "Heavy tails", A: model.A || other.A, law: "t" },
  ];
}
