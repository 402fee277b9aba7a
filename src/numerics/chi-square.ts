import jStat from "jstat";

/** The chance of a χ² value above this one. From jstat, because stdlib's is wrong above about 1,800 degrees of freedom. */
export function chiSquareTail(value: number, degrees: number): number {
  return Math.min(1, Math.max(0, 1 - jStat.chisquare.cdf(value, degrees)));
}
