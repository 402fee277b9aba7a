export type Pair = readonly [number, number];
/** Row by row. */
export type Square = readonly [number, number, number, number];

export function times([a, b, c, d]: Square, [e, f, g, h]: Square): Square {
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

export function applied([a, b, c, d]: Square, [first, second]: Pair): Pair {
  return [a * first + b * second, c * first + d * second];
}

export function inner(left: Pair, right: Pair): number {
  return left[0] * right[0] + left[1] * right[1];
}

export function scaled([a, b, c, d]: Square, factor: number): Square {
  return [a * factor, b * factor, c * factor, d * factor];
}

export function transposed([a, b, c, d]: Square): Square {
  return [a, c, b, d];
}

export function trace(square: Square): number {
  return square[0] + square[3];
}

export function plusIdentity([a, b, c, d]: Square): Square {
  return [a + 1, b, c, d + 1];
}

export function inverted([a, b, c, d]: Square): Square {
  return scaled([d, -b, -c, a], 1 / (a * d - b * c));
}

/** A symmetric matrix with every eigenvalue below `least` made exactly zero, and its rank after that. */
export function truncated(square: Square, least: number): { square: Square; rank: number } {
  const [a, b, , d] = square;
  const reach = Math.hypot((a - d) / 2, b);
  const [larger, smaller] = [(a + d) / 2 + reach, (a + d) / 2 - reach];
  if (smaller >= least) return { square, rank: 2 };
  if (!(larger >= least)) return { square: [0, 0, 0, 0], rank: 0 };
  return { square: scaled([a - smaller, b, b, d - smaller], larger / (larger - smaller)), rank: 1 };
}
