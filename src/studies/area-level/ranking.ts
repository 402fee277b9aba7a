import { mean } from "../../numerics/summaries";
import type { Estimate } from "../batch-errors";
import type { ScenarioSummary } from "./summary";

/** One estimator's showing over all the scenarios. */
export interface Standing {
  id: string;
  /** Relative bias or coverage: on average, and in the worst group of the worst scenario. */
  average: Estimate;
  worst: Estimate;
  /** Relative RMSE or average length, on average. Less is better. */
  cost: Estimate;
  /** Its worst is not clearly under the floor. */
  safe: boolean;
  /** Shared by those that Monte Carlo error cannot tell from the first of them. */
  rank: number;
}

/** An MSE estimator may run this many per cent low, and an interval miss this many times as often as it claims. */
export const BIAS_FLOOR = -10;
const MISS_ALLOWANCE = 1.3;
const STANDARD_ERRORS = 2;

export function coverageFloor(level: number): number {
  return 100 * (1 - MISS_ALLOWANCE * (1 - level));
}

/**
 * Safe estimators come first, steadiest or shortest at the top; then the rest, by how far they fall short.
 * Cost alone would favour whatever understates the error.
 */
export function rank(ids: string[], summaries: ScenarioSummary[], quality: "rb" | "cp", floor: number): Standing[] {
  // The scenarios share random numbers, so their errors are averaged, not shrunk by a square root.
  const averaged = (key: string): Estimate => ({
    value: mean(summaries.map(({ figures }) => figures[key].overall.value)),
    error: mean(summaries.map(({ figures }) => figures[key].overall.error)),
  });
  const standings = ids.map((id): Standing => {
    const groups = summaries.flatMap(({ figures }) => figures[`${quality}_${id}`].groups);
    const worst = groups.reduce((least, group) => (group.value < least.value ? group : least));
    const safe = groups.every(({ value, error }) => value + STANDARD_ERRORS * (error || 0) >= floor);
    return {
      id,
      average: averaged(`${quality}_${id}`),
      worst,
      cost: averaged(`${quality === "rb" ? "rrmse" : "al"}_${id}`),
      safe,
      rank: 0,
    };
  });

  const score = ({ safe, cost, worst }: Standing): Estimate =>
    safe ? cost : { value: -worst.value, error: worst.error };
  standings.sort((left, right) => Number(right.safe) - Number(left.safe) || score(left).value - score(right).value);
  let leader = standings[0];
  standings.forEach((standing, place) => {
    const [own, leaders] = [score(standing), score(leader)];
    const isTied =
      place > 0 &&
      standing.safe === leader.safe &&
      !(own.value - leaders.value > STANDARD_ERRORS * Math.hypot(own.error, leaders.error));
    if (!isTied) leader = standing;
    standing.rank = isTied ? leader.rank : place + 1;
  });
  return standings;
}

/** Of those ranked first, the earliest in `preferences`: a tie is no reason to change. */
export function recommend(standings: Standing[], preferences: string[]): Standing {
  return standings
    .filter((standing) => standing.rank === 1)
    .sort((left, right) => preferences.indexOf(left.id) - preferences.indexOf(right.id))[0];
}
