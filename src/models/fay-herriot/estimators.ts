/** The one table of estimators. Menus, flags, help, output columns and the Methods screen are made from it. */
import type { DifferenceFunction, IntervalFunction, MseFunction, Need } from "./evidence";
import { bootstrapInterval } from "./intervals/bootstrap";
import { correctedInterval } from "./intervals/corrected";
import { correctedDifference, coxDifference, directDifference, normalDifference } from "./intervals/difference";
import { adjustedInterval, coxInterval, directInterval, normalInterval } from "./intervals/plain";
import { naiveMse, plugInMse, secondOrderMse, twiceMse } from "./mse/analytic";
import { bootstrapMse, butarLahiriMse } from "./mse/bootstrap";
import { averageTerm, jy1Term, jyTerm, raoTerm } from "./mse/g3-terms";
import { equalJackknifeMse, hatJackknifeMse, jackknifeMse, leverageJackknifeMse } from "./mse/jackknife";
import * as rules from "./variance-methods";

export interface Described {
  /** Used in flags and output columns, so it never changes. */
  id: string;
  name: string;
  hint: string;
  formula: string;
  citation: string;
}

export interface VarianceMethod extends Described {
  rule: rules.VarianceRule;
  /** What the literature calls the second-order MSE under this method. */
  secondOrderName: string;
  secondOrderCitation: string;
}

export interface MseEstimator extends Described {
  compute: MseFunction;
  needs?: Need;
  /** Exists to reproduce a paper's study, and is not offered for real data. */
  studiesOnly?: boolean;
  /** Under a transformation it measures its error on the original scale, so needs no converting. */
  onOriginalScale?: boolean;
}

export interface IntervalMethod extends Described {
  compute: IntervalFunction;
  difference?: DifferenceFunction;
  needs?: Need;
  hasCap?: boolean;
}

export const varianceMethods: readonly VarianceMethod[] = [
  {
    id: "reml",
    name: "REML",
    hint: "Restricted maximum likelihood. The usual choice: nearly unbiased, but it can be zero.",
    formula: "Â maximises the restricted likelihood over A ≥ 0",
    citation: "Datta and Lahiri (2000)",
    rule: rules.restrictedLikelihood,
    secondOrderName: "Datta-Lahiri",
    secondOrderCitation: "Datta and Lahiri (2000)",
  },
  {
    id: "ml",
    name: "ML",
    hint: "Maximum likelihood. It runs low when there are few areas for each coefficient.",
    formula: "Â maximises the likelihood over A ≥ 0",
    citation: "Datta and Lahiri (2000)",
    rule: rules.maximumLikelihood,
    secondOrderName: "Datta-Lahiri",
    secondOrderCitation: "Datta and Lahiri (2000)",
  },
  {
    id: "fh",
    name: "Fay-Herriot moments",
    hint: "Matches the weighted residuals to their expected size, without assuming normality.",
    formula: "Â solves Σwr² = m − p, or is 0",
    citation: "Fay and Herriot (1979)",
    rule: rules.fayHerriotMoments,
    secondOrderName: "Datta-Rao-Smith",
    secondOrderCitation: "Datta, Rao and Smith (2005)",
  },
  {
    id: "pr",
    name: "Prasad-Rao moments",
    hint: "A closed formula from the unweighted residuals. Imprecise when sampling variances differ widely.",
    formula: "Â = max(0, [Σ(OLS residual)² − Σψ(1 − H)] / (m − p))",
    citation: "Prasad and Rao (1990)",
    rule: rules.prasadRaoMoments,
    secondOrderName: "Prasad-Rao",
    secondOrderCitation: "Prasad and Rao (1990)",
  },
  {
    id: "adjusted-reml",
    name: "Adjusted REML",
    hint: "Never zero, so every area keeps some of its own data. It runs a little high.",
    formula: "Â maximises A × the restricted likelihood",
    citation: "Li and Lahiri (2010)",
    rule: rules.adjustedRestrictedLikelihood,
    secondOrderName: "Datta-Lahiri",
    secondOrderCitation: "Datta and Lahiri (2000)",
  },
  {
    id: "adjusted-ml",
    name: "Adjusted ML",
    hint: "Never zero, and smaller than adjusted REML.",
    formula: "Â maximises A × the likelihood",
    citation: "Li and Lahiri (2010)",
    rule: rules.adjustedMaximumLikelihood,
    secondOrderName: "Datta-Lahiri",
    secondOrderCitation: "Datta and Lahiri (2000)",
  },
];

export const mseEstimators: readonly MseEstimator[] = [
  {
    id: "second-order",
    name: "Second-order",
    hint: "The standard choice. It counts the error from estimating both the regression and A.",
    formula: "g₁ + g₂ + 2g₃ − bB²",
    citation: "Prasad and Rao (1990); Datta and Lahiri (2000); Datta, Rao and Smith (2005)",
    compute: secondOrderMse(averageTerm),
  },
  {
    id: "naive",
    name: "Naive",
    hint: "Treats the estimated A as known, so it is too small, most of all with few areas.",
    formula: "g₁ + g₂",
    citation: "Kackar and Harville (1984)",
    compute: naiveMse,
  },
  {
    id: "rao",
    name: "Rao",
    hint: "Area-specific: larger for an area that lies far from the regression.",
    formula: "g₁ + g₂ + g₃ + g₃* − bB², with g₃* = g₃r²w",
    citation: "Rao (2001)",
    compute: secondOrderMse(raoTerm),
  },
  {
    id: "jy",
    name: "JY",
    hint: "Area-specific like Rao's, with the residual standardised for leverage.",
    formula: "g₁ + g₂ + g₃ + g₃* − bB², with g₃* = g₃r² / (A + ψ − h)",
    citation: "Shiferaw and Galpin (2016, 2020)",
    compute: secondOrderMse(jyTerm),
  },
  {
    id: "jy1",
    name: "JY1",
    hint: "A little below second-order, most of all for areas with unusual covariates.",
    formula: "g₁ + g₂ + g₃ + g₃* − bB², with g₃* = g₃(1 − hw)",
    citation: "Shiferaw and Galpin (2016, 2020)",
    compute: secondOrderMse(jy1Term),
  },
  {
    id: "rao-twice",
    name: "Rao, twice",
    hint: "Counts Rao's area-specific term twice, so it answers more to the residual and is less stable.",
    formula: "g₁ + g₂ + 2g₃* − bB², with Rao's g₃*",
    citation: "Shiferaw and Galpin (2016)",
    compute: twiceMse(raoTerm),
  },
  {
    id: "jy-twice",
    name: "JY, twice",
    hint: "Counts JY's area-specific term twice, so it answers more to the residual and is less stable.",
    formula: "g₁ + g₂ + 2g₃* − bB², with JY's g₃*",
    citation: "Shiferaw and Galpin (2016)",
    compute: twiceMse(jyTerm),
  },
  {
    id: "jackknife",
    name: "Jackknife",
    hint: "Refits without each area in turn. It can be negative when A is near zero.",
    formula: "g₁ + (m − 1)/m · Σᵤ [(θ̂₋ᵤ − θ̂)² − (g₁(Â₋ᵤ) − g₁)]",
    citation: "Jiang, Lahiri and Wan (2002)",
    compute: jackknifeMse,
    needs: "jackknife",
  },
  {
    id: "jackknife-equal",
    name: "Jackknife, equal weights",
    hint: "Uses the jackknife only for the effect of estimating A, and a formula for the rest.",
    formula: "G + Σᵤ ωᵤ [(θ̂(Â₋ᵤ) − θ̂)² − (G(Â₋ᵤ) − G)], with G = g₁ + g₂ and ωᵤ = (m − 1)/m",
    citation: "Chen and Lahiri (2003)",
    compute: equalJackknifeMse,
    needs: "jackknife",
  },
  {
    id: "jackknife-leverage",
    name: "Jackknife, leverage weights",
    hint: "The weighted jackknife, with less weight on areas that have unusual covariates.",
    formula: "As with equal weights, but ωᵤ = 1 − Hᵤᵤ",
    citation: "Chen and Lahiri (2003)",
    compute: leverageJackknifeMse,
    needs: "jackknife",
  },
  {
    id: "bootstrap",
    name: "Bootstrap",
    hint: "Simulates from the fitted model and measures the error. Never negative; a little low with few areas.",
    formula: "The mean of (θ̂* − θ*)² over replicates",
    citation: "González-Manteiga et al. (2008)",
    compute: bootstrapMse,
    onOriginalScale: true,
    needs: "bootstrap",
  },
  {
    id: "butar-lahiri",
    name: "Butar-Lahiri bootstrap",
    hint: "Uses the bootstrap to correct the naive MSE for its bias.",
    formula: "2G − mean G(Â*) + mean (θ̂(Â*) − θ̂)², with G = g₁ + g₂",
    citation: "Butar and Lahiri (2003)",
    compute: butarLahiriMse,
    needs: "bootstrap",
  },
  {
    id: "plug-in",
    name: "Plug-in",
    hint: "The true MSE's formula with Â put in for A. It is low by about g₃.",
    formula: "g₁ + g₂ + g₃",
    citation: "Shiferaw and Galpin (2020), as tabulated",
    compute: plugInMse,
    studiesOnly: true,
  },
  {
    id: "jackknife-hat",
    name: "Jackknife, hat weights",
    hint: "Its weights sum to p instead of about m, so it is nearly the naive MSE.",
    formula: "As with equal weights, but ωᵤ = Hᵤᵤ",
    citation: "Krzciuk, equation 20",
    compute: hatJackknifeMse,
    needs: "jackknife",
    studiesOnly: true,
  },
];

export const intervalMethods: readonly IntervalMethod[] = [
  {
    id: "corrected",
    name: "Corrected",
    hint: "Widens the normal interval to allow for estimating A, up to the width of the direct one.",
    formula: "θ̂ ± t√mse, with t = z + (z³ + z)(A + ψ)g₃ / (8A²); the half-width is capped at z√max(ψ, mse)",
    citation: "Diao et al. (2013); Shiferaw and Galpin (2016)",
    compute: correctedInterval(averageTerm),
    difference: correctedDifference(averageTerm),
    hasCap: true,
  },
  {
    id: "direct",
    name: "Direct",
    hint: "The survey's own interval, without the model.",
    formula: "y ± z√ψ",
    citation: "Rao and Molina (2015)",
    compute: directInterval,
    difference: directDifference,
  },
  {
    id: "cox",
    name: "Cox",
    hint: "Treats the regression and A as known, so it is too narrow.",
    formula: "θ̂ ± z√g₁",
    citation: "Cox (1975)",
    compute: coxInterval,
    difference: coxDifference,
  },
  {
    id: "normal",
    name: "Normal",
    hint: "The usual interval from the second-order MSE. It covers too seldom when A is small.",
    formula: "θ̂ ± z√mse",
    citation: "Prasad and Rao (1990)",
    compute: normalInterval,
    difference: normalDifference,
  },
  {
    id: "rao",
    name: "Corrected, Rao",
    hint: "The corrected interval with Rao's area-specific MSE.",
    formula: "As corrected, with Rao's g₃* and MSE",
    citation: "Shiferaw and Galpin (2016)",
    compute: correctedInterval(raoTerm),
    difference: correctedDifference(raoTerm),
    hasCap: true,
  },
  {
    id: "jy",
    name: "Corrected, JY",
    hint: "The corrected interval with the area-specific JY MSE.",
    formula: "As corrected, with JY's g₃* and MSE",
    citation: "Shiferaw and Galpin (2016)",
    compute: correctedInterval(jyTerm),
    difference: correctedDifference(jyTerm),
    hasCap: true,
  },
  {
    id: "jy1",
    name: "Corrected, JY1",
    hint: "The corrected interval with the JY1 MSE.",
    formula: "As corrected, with JY1's g₃* and MSE",
    citation: "Shiferaw and Galpin (2016)",
    compute: correctedInterval(jy1Term),
    difference: correctedDifference(jy1Term),
    hasCap: true,
  },
  {
    id: "adjusted",
    name: "Adjusted",
    hint: "The best choice when A is small. It has its own estimate of A, and so its own centre.",
    formula: "θ̂ ± z√(g₁ + g₂ + (7 − z²)g₃/4), all at the Ã that maximises A^((1 + z²)/4) × the restricted likelihood",
    citation: "Hirose",
    compute: adjustedInterval,
    needs: "adjustedFit",
  },
  {
    id: "bootstrap",
    name: "Bootstrap",
    hint: "Finds each area's multiplier by simulation. It is built on the adjusted REML fit.",
    formula: "θ̂ + √g₁ × the equal-tail quantiles of (θ* − θ̂*) / √g₁(Â*)",
    citation: "Chatterjee, Lahiri and Li (2008)",
    compute: bootstrapInterval,
    needs: "pivots",
  },
];

/** For ids that have already been checked. */
export function byId<Row extends Described>(rows: readonly Row[], id: string): Row {
  const row = rows.find((candidate) => candidate.id === id);
  if (!row) throw new Error(`No estimator has the id "${id}".`);
  return row;
}
