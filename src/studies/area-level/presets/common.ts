import type { Cell } from "../cell";

/** What Shiferaw and Galpin's two studies share. */

export const PATTERNS = ["I", "II", "III"];
export const SHORT_METHODS: Record<string, string> = { ml: "ML", reml: "REML", fh: "FH", pr: "PR" };
/** The papers' six intervals, with the names of their columns here. */
export const PAPER_INTERVALS: Record<string, string> = {
  cox: "Cox",
  normal: "Normal",
  corrected: "Corrected",
  rao: "Rao",
  jy: "JY",
  jy1: "JY1",
};

export const NORMAL: Partial<Cell> = { effects: "normal", covariate: false, correctionAt: "true" };
/** The papers' "Laplace (0, 1)" results match effects with a variance of 0.5. */
export const LAPLACE: Partial<Cell> = {
  effects: "laplace",
  effectVariance: 0.5,
  covariate: false,
  correctionAt: "true",
};
