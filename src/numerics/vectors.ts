/** The loops that the dense algebra is made of. Matrices are lists of columns, so every loop is long and simple. */

export function dot(left: Float64Array, right: Float64Array, count: number): number {
  // Separate sums let the processor overlap the additions.
  let first = 0;
  let second = 0;
  let index = 0;
  for (; index + 3 < count; index += 4) {
    first += left[index] * right[index] + left[index + 1] * right[index + 1];
    second += left[index + 2] * right[index + 2] + left[index + 3] * right[index + 3];
  }
  for (; index < count; index++) first += left[index] * right[index];
  return first + second;
}

/** target += factor × source, over all of `source`. */
export function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let index = 0; index < source.length; index++) target[index] += factor * source[index];
}

/** Rows `from` to `to` of Σₖ factors[offset + k] × columns[k], over the first `count` columns. */
export function combineColumns(
  target: Float64Array,
  columns: readonly Float64Array[],
  count: number,
  factors: Float64Array,
  offset: number,
  from: number,
  to: number,
): void {
  // Two columns to a pass halves the traffic on `target`; an odd first column is paired with itself at weight zero.
  let column = 2 - (count & 1);
  const opening = columns[0];
  const partner = columns[column - 1];
  const openingFactor = factors[offset];
  const partnerFactor = column === 2 ? factors[offset + 1] : 0;
  for (let row = from; row < to; row++) target[row] = openingFactor * opening[row] + partnerFactor * partner[row];
  for (; column < count; column += 2) {
    const left = columns[column];
    const right = columns[column + 1];
    const leftFactor = factors[offset + column];
    const rightFactor = factors[offset + column + 1];
    for (let row = from; row < to; row++) target[row] += leftFactor * left[row] + rightFactor * right[row];
  }
}
