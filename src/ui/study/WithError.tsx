import type { ReactNode } from "react";
import { formatError, formatFigure } from "../../charts/study/series";
import type { MeasureId } from "../../studies/area-level/measures";
import type { Estimate } from "../../studies/batch-errors";

/** A simulated figure and its Monte Carlo standard error. */
export function WithError({
  measure,
  estimate,
  typical,
}: {
  measure: MeasureId | "true_mse";
  estimate: Estimate;
  typical?: number;
}): ReactNode {
  return (
    <>
      {formatFigure(measure, estimate.value, typical)}{" "}
      <small className="error-size">{formatError(measure, estimate, typical)}</small>
    </>
  );
}
