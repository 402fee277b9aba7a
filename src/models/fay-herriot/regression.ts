import { invertCholeskyFactor } from "../../numerics/cholesky";
import { combineColumns, dot } from "../../numerics/vectors";
import type { Design } from "./design";

export const NO_AREA = -1;

/**
 * The inner loop: the weighted regression of y on X at a given A, and the sums that every estimator of A needs.
 * One evaluation is O(mp²) and allocates nothing. The user's fit and every replicate go through it.
 */
export class Regression {
  /** y. Write into it, then evaluate. */
  readonly direct: Float64Array;
  /** The area that the jackknife leaves out: it gets no weight, but is still predicted. */
  omitted = NO_AREA;

  /** The A of the last evaluation. */
  areaVariance = NaN;
  /** wᵢ = 1/(A + ψᵢ) */
  readonly weights: Float64Array;
  /** xᵢ′β̂ */
  readonly synthetic: Float64Array;
  /** hᵢ = xᵢ′Qxᵢ, with Q = (Σwᵢxᵢxᵢ′)⁻¹ */
  readonly syntheticVariance: Float64Array;
  /** β̂, in the design's orthonormal basis. */
  readonly coefficients: Float64Array;
  /** The lower triangle T, row-major, with Q = T′T in that basis. */
  readonly covarianceRoot: Float64Array;

  /** S₁ = Σwᵢ */
  weightSum = NaN;
  /** S₂ = Σwᵢ² */
  squaredWeightSum = NaN;
  /** Σwᵢrᵢ² */
  residualSum = NaN;
  /** Σwᵢ²rᵢ² */
  scoreResidualSum = NaN;
  /** Σwᵢ²hᵢ */
  leverageSum = NaN;

  private readonly scratch: Float64Array;
  private readonly moments: Float64Array;

  constructor(readonly design: Design) {
    const { areaCount, sampledCount, coefficientCount } = design;
    this.direct = new Float64Array(sampledCount);
    this.weights = new Float64Array(sampledCount);
    this.synthetic = new Float64Array(areaCount);
    this.syntheticVariance = new Float64Array(areaCount);
    this.scratch = new Float64Array(areaCount);
    this.coefficients = new Float64Array(coefficientCount);
    this.moments = new Float64Array(coefficientCount);
    this.covarianceRoot = new Float64Array(coefficientCount * coefficientCount);
  }

  /** The number of areas in the regression. */
  get includedCount(): number {
    return this.design.sampledCount - (this.omitted === NO_AREA ? 0 : 1);
  }

  evaluate(areaVariance: number): void {
    const { weights } = this;
    const { variances, varianceFloor } = this.design;
    for (let area = 0; area < weights.length; area++) {
      const total = areaVariance + variances[area];
      weights[area] = 1 / (total > varianceFloor ? total : varianceFloor);
    }
    this.areaVariance = areaVariance;
    this.regress();
  }

  /** Ordinary least squares: afterwards `syntheticVariance` is the hat matrix's diagonal. */
  evaluateUnweighted(): void {
    this.weights.fill(1);
    this.areaVariance = NaN;
    this.regress();
  }

  /** Carries the last evaluation over to the unsampled areas, which the search for A has no use for. */
  predictUnsampled(): void {
    const { areaCount, sampledCount } = this.design;
    if (areaCount > sampledCount) this.predict(sampledCount, areaCount);
  }

  private regress(): void {
    if (this.omitted !== NO_AREA) this.weights[this.omitted] = 0;
    this.formNormalEquations();
    this.solveNormalEquations();
    this.predict(0, this.design.sampledCount);
    this.sumUp();
  }

  private formNormalEquations(): void {
    const { weights, scratch, covarianceRoot } = this;
    const { basis, sampledCount, coefficientCount } = this.design;
    for (let row = 0; row < coefficientCount; row++) {
      const column = basis[row];
      for (let area = 0; area < sampledCount; area++) scratch[area] = weights[area] * column[area];
      for (let other = 0; other <= row; other++) {
        covarianceRoot[row * coefficientCount + other] = dot(scratch, basis[other], sampledCount);
      }
      this.moments[row] = dot(scratch, this.direct, sampledCount);
    }
  }

  private solveNormalEquations(): void {
    const { covarianceRoot, moments, coefficients } = this;
    const size = coefficients.length;
    invertCholeskyFactor(covarianceRoot, size);
    for (let row = 0; row < size; row++) {
      let whitened = 0;
      for (let column = 0; column <= row; column++) whitened += covarianceRoot[row * size + column] * moments[column];
      coefficients[row] = 0;
      for (let column = 0; column <= row; column++)
        coefficients[column] += covarianceRoot[row * size + column] * whitened;
    }
  }

  /** hᵢ is summed as squares, area by area: the shorter trace formula cancels badly when one weight is huge. */
  private predict(from: number, to: number): void {
    const { scratch, syntheticVariance } = this;
    const { basis, coefficientCount } = this.design;
    combineColumns(this.synthetic, basis, coefficientCount, this.coefficients, 0, from, to);
    syntheticVariance.fill(0, from, to);
    for (let row = 0; row < coefficientCount; row++) {
      combineColumns(scratch, basis, row + 1, this.covarianceRoot, row * coefficientCount, from, to);
      for (let area = from; area < to; area++) syntheticVariance[area] += scratch[area] * scratch[area];
    }
  }

  private sumUp(): void {
    const { weights, direct, synthetic, syntheticVariance } = this;
    let weightSum = 0;
    let squaredWeightSum = 0;
    let residualSum = 0;
    let scoreResidualSum = 0;
    let leverageSum = 0;
    for (let area = 0; area < weights.length; area++) {
      const weight = weights[area];
      const residual = direct[area] - synthetic[area];
      const weighted = weight * residual;
      weightSum += weight;
      squaredWeightSum += weight * weight;
      residualSum += weighted * residual;
      scoreResidualSum += weighted * weighted;
      leverageSum += weight * weight * syntheticVariance[area];
    }
    this.weightSum = weightSum;
    this.squaredWeightSum = squaredWeightSum;
    this.residualSum = residualSum;
    this.scoreResidualSum = scoreResidualSum;
    this.leverageSum = leverageSum;
  }
}
