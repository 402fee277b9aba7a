import { mean } from "../../numerics/summaries";
import { addMultiple } from "../../numerics/vectors";
import { fitNested, NestedDesign, type NestedFit, type NestedVariances } from "../nested-error/nested-fit";
import { type LeastSquares, sumByGroup } from "../nested-error/record-basis";

/** Least-squares residuals, split as in Sohrabi and Rao's section 3.1. */
export interface EmpiricalEffects {
  area: Float64Array;
  subarea: Float64Array;
  unit: Float64Array;
}

/** One survey's welfare, with the fits that the estimators need. Each is made on first use. */
export class SurveyModel {
  readonly logs: Float64Array;
  readonly response: LeastSquares;
  private restricted?: NestedFit;
  private effects?: EmpiricalEffects;

  /** `levels` is welfare plus the shift. `linked` says that the survey's records can be found in the census. */
  constructor(
    readonly design: NestedDesign,
    readonly levels: Float64Array,
    readonly linked: boolean,
    private readonly drawnWith?: NestedVariances,
  ) {
    this.logs = levels.map(Math.log);
    this.response = design.basis.leastSquares(this.logs);
  }

  get fit(): NestedFit {
    return (this.restricted ??= fitNested(this.design, this.response, this.drawnWith));
  }

  get empiricalEffects(): EmpiricalEffects {
    if (this.effects) return this.effects;
    const { subareaOf, counts, areaStarts } = this.design;
    const residuals = this.response.residuals.map((residual) => residual * this.response.length);
    const totals = sumByGroup(residuals, undefined, subareaOf, new Float64Array(counts.length));
    const subarea = totals.map((total, place) => total / counts[place]);
    const unit = residuals.map((residual, record) => residual - subarea[subareaOf[record]]);
    const area = new Float64Array(this.design.areaCount).map((_, place) => {
      const [from, to] = [areaStarts[place], areaStarts[place + 1]];
      const effect = mean(totals.subarray(from, to)) / mean(counts.subarray(from, to));
      for (let member = from; member < to; member++) subarea[member] -= effect;
      return effect;
    });
    return (this.effects = { area, subarea, unit });
  }

  /** x′β for each record, from coefficients in the basis. */
  regression(inBasis: Float64Array): Float64Array {
    const { columns, recordCount } = this.design.basis;
    const values = new Float64Array(recordCount);
    columns.forEach((column, place) => addMultiple(values, column, inBasis[place]));
    return values;
  }
}
