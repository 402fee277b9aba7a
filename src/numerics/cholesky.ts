/**
 * Overwrites the lower triangle of a positive definite matrix M (row-major, size × size) with L⁻¹, where M = LL′,
 * so that M⁻¹ = L⁻ᵀL⁻¹. O(size³), no allocation. A matrix that is not positive definite leaves NaN.
 */
export function invertCholeskyFactor(matrix: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row * size + column];
      for (let inner = 0; inner < column; inner++) rest -= matrix[row * size + inner] * matrix[column * size + inner];
      // The diagonal is stored inverted at once: both halves of the work only ever divide by it.
      matrix[row * size + column] = column < row ? rest * matrix[column * size + column] : 1 / Math.sqrt(rest);
    }
  }
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++) {
      let total = 0;
      for (let inner = column; inner < row; inner++)
        total += matrix[row * size + inner] * matrix[inner * size + column];
      matrix[row * size + column] = -total * matrix[row * size + row];
    }
  }
}
