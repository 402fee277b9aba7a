import type { NestedVariances } from "../../models/nested-error/nested-fit";
import type { CensusEstimates } from "../../models/poverty/census-work";
import type { PovertyEstimator } from "../../models/poverty/estimators";
import type { JoinReport } from "../pairing";
import type { UnitLevelParts } from "../unit-level/result";
import type { CovariateComparison } from "./comparison";
import type { PovertySettings } from "./settings";

export interface PovertyResult extends UnitLevelParts {
  kind: "poverty";
  settings: PovertySettings;
  /** For subareas, each one's area and its own code. */
  codes?: { areas: string[]; subareas: string[] };
  line: number;
  censusCount: number;
  variances: NestedVariances;
  comparisons: CovariateComparison[];
  join: JoinReport;
}

export interface EstimatorFigures extends CensusEstimates {
  estimator: PovertyEstimator;
  mse?: Float64Array;
  failures?: number;
}
