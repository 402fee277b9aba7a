import type { FitSummary, UnitLevelParts } from "../unit-level/result";
import type { MeansSettings } from "./settings";
import type { WeightSummary } from "./weight-sets";

export interface MeansFit extends FitSummary {
  /** Σ, for the intercept and the slope's variable as given. */
  covariance: number[][];
  unitVariance: number;
  rank: number;
}

export interface MeansResult extends UnitLevelParts {
  kind: "means";
  settings: MeansSettings;
  fits: MeansFit[];
  weights: WeightSummary[];
}
