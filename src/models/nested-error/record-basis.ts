import { inverse } from "ml-matrix";
import { orthonormalBasis } from "../../numerics/orthonormal-basis";
import { addMultiple, dot } from "../../numerics/vectors";

/** A model that these records cannot support. The analysis says why in the user's words. */
export class UnfittableError extends Error {
  constructor(
    readonly reason:
      "exact fit" | "constant within areas" | "too few areas" | "too few subareas" | "slope unidentified",
  ) {
    super(`The model cannot be fitted: ${reason}.`);
  }
}

/** y by least squares: y = basis × coefficients + length × residuals. */
export interface LeastSquares {
  coefficients: Float64Array;
  /** Of length 1. */
  residuals: Float64Array;
  length: number;
}

/** The records' X in an orthonormal basis, so that no result depends on the columns' units or offsets. */
export class RecordBasis {
  readonly columns: Float64Array[];
  readonly recordCount: number;
  /** R⁻¹, where X = basis × R. */
  private readonly back: number[][];

  constructor(columns: readonly Float64Array[]) {
    this.recordCount = columns[0].length;
    const { basis, triangle } = orthonormalBasis(columns, this.recordCount);
    this.columns = basis;
    this.back = inverse(triangle).to2DArray();
  }

  leastSquares(values: Float64Array): LeastSquares {
    const { columns, recordCount } = this;
    const residuals = values.slice();
    const coefficients = new Float64Array(columns.length);
    // The second pass takes out what rounding left of a large mean.
    for (let pass = 0; pass < 2; pass++) {
      columns.forEach((column, index) => {
        const share = dot(column, residuals, recordCount);
        addMultiple(residuals, column, -share);
        coefficients[index] += share;
      });
    }
    const length = Math.sqrt(dot(residuals, residuals, recordCount));
    if (!(length > 1e-13 * Math.hypot(...coefficients))) throw new UnfittableError("exact fit");
    for (let record = 0; record < recordCount; record++) residuals[record] /= length;
    return { coefficients, residuals, length };
  }

  /** Coefficients of the basis, as coefficients of X. */
  toOriginal(coefficients: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.back, (row) =>
      row.reduce((total, entry, place) => total + entry * coefficients[place], 0),
    );
  }

  /** Columns of further rows of X, as columns in the basis. */
  toBasis(columns: readonly Float64Array[]): Float64Array[] {
    return columns.map((_, place) => {
      const converted = new Float64Array(columns[0].length);
      for (let source = 0; source <= place; source++) addMultiple(converted, columns[source], this.back[source][place]);
      return converted;
    });
  }
}

/** Adds each record's value, times its factor if there is one, into its group's slot: `target[group × stride + offset]`. */
export function sumByGroup(
  values: Float64Array,
  factors: Float64Array | undefined,
  groupOf: Int32Array,
  target: Float64Array,
  stride = 1,
  offset = 0,
): Float64Array {
  if (factors)
    for (let record = 0; record < values.length; record++)
      target[groupOf[record] * stride + offset] += values[record] * factors[record];
  else
    for (let record = 0; record < values.length; record++) target[groupOf[record] * stride + offset] += values[record];
  return target;
}

export function countByGroup(groupOf: Int32Array, groupCount: number): Float64Array {
  const counts = new Float64Array(groupCount);
  for (let record = 0; record < groupOf.length; record++) counts[groupOf[record]]++;
  return counts;
}
