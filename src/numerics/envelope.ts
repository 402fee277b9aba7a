/** Sparse symmetric matrices kept by their envelope: each row from its first entry to the diagonal. Cholesky's factor fits in the same room. */
export class Envelope {
  readonly size: number;
  readonly length: number;
  /** Row r's entry in column c is at `bases[r] + c`. */
  readonly bases: Int32Array;

  constructor(readonly firsts: Int32Array) {
    this.size = firsts.length;
    let length = 0;
    this.bases = firsts.map((first, row) => (length += row - first + 1) - row - 1);
    this.length = length;
  }

  /** Overwrites a positive definite matrix with its factor L, whose diagonal is kept inverted. Returns the log determinant. O(size × width²). */
  factor(matrix: Float64Array): number {
    const { firsts, bases } = this;
    let logDeterminant = 0;
    for (let row = 0; row < this.size; row++) {
      const base = bases[row];
      for (let column = firsts[row]; column <= row; column++) {
        const from = Math.max(firsts[row], firsts[column]);
        const rest = matrix[base + column] - product(matrix, base + from, matrix, bases[column] + from, column - from);
        if (column === row) logDeterminant += Math.log(rest);
        matrix[base + column] = column < row ? rest * matrix[bases[column] + column] : 1 / Math.sqrt(rest);
      }
    }
    return logDeterminant;
  }

  /** The solution of LL′x = vector, as a new array. O(size × width). */
  solve(factor: Float64Array, vector: Float64Array): Float64Array {
    const { firsts, bases, size } = this;
    const solution = vector.slice();
    // Leading zeros stay zeros.
    const start = Math.max(
      0,
      vector.findIndex((entry) => entry !== 0),
    );
    for (let row = start; row < size; row++) {
      const from = Math.max(start, firsts[row]);
      solution[row] =
        (solution[row] - product(factor, bases[row] + from, solution, from, row - from)) * factor[bases[row] + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const base = bases[row];
      const entry = (solution[row] *= factor[base + row]);
      for (let column = firsts[row]; column < row; column++) solution[column] -= entry * factor[base + column];
    }
    return solution;
  }
}

function product(
  left: Float64Array,
  leftStart: number,
  right: Float64Array,
  rightStart: number,
  count: number,
): number {
  let even = 0;
  let odd = 0;
  let step = 0;
  for (; step + 1 < count; step += 2) {
    even += left[leftStart + step] * right[rightStart + step];
    odd += left[leftStart + step + 1] * right[rightStart + step + 1];
  }
  return step < count ? even + odd + left[leftStart + step] * right[rightStart + step] : even + odd;
}

/** An order of a graph's nodes that keeps neighbours close, and so the envelope narrow: reverse Cuthill-McKee. */
export function narrowOrder(neighbours: readonly number[][]): number[] {
  const sweep = (start: number): Set<number> => {
    // A set visits what is added to it while it is being walked, which makes this a breadth-first search.
    const reached = new Set([start]);
    for (const node of reached)
      for (const other of neighbours[node].toSorted(
        (left, right) => neighbours[left].length - neighbours[right].length,
      ))
        reached.add(other);
    return reached;
  };
  const furthestFrom = (node: number): number => [...sweep(node)].at(-1) ?? node;
  const order = new Set<number>();
  for (const node of neighbours.keys())
    if (!order.has(node)) for (const other of sweep(furthestFrom(furthestFrom(node)))) order.add(other);
  return [...order].reverse();
}
