/**
 * exp and Φ from a table and a short Taylor series: several times quicker than the library's, for loops over a census.
 * Each is made inside a function, where its constants stay constants: a bundle turns top-level ones into variables.
 */
import { upperTail } from "./distributions";

/** Right to a few units in the last place. */
export const tabledExp = ((): ((value: number) => number) => {
  const steps = 64;
  const reach = 32;
  const table = new Float64Array(2 * reach * steps + 1).map((_, place) => Math.exp(place / steps - reach));
  return (value) => {
    if (!(value > -reach && value < reach)) return Math.exp(value);
    const place = ((value + reach) * steps + 0.5) | 0;
    const rest = value - (place * (1 / steps) - reach);
    const square = rest * rest;
    return table[place] * (1 + rest + square * (1 / 2 + rest * (1 / 6) + square * (1 / 24 + rest * (1 / 120))));
  };
})();

/** Right to 10⁻¹², and relatively to 10⁻⁷ as far out as −8. */
export const tabledCdf = ((): ((value: number) => number) => {
  const steps = 64;
  const from = -37;
  const to = 9;
  // Φ and its density, side by side.
  const table = new Float64Array(2 * (to - from) * steps + 2).map((_, place) => {
    const at = (place >> 1) / steps + from;
    return place % 2 === 0 ? upperTail(-at) : Math.exp((-at * at) / 2) / Math.sqrt(2 * Math.PI);
  });
  return (value) => {
    if (value <= from) return 0;
    if (value >= to) return 1;
    const place = ((value - from) * steps + 0.5) | 0;
    const at = place * (1 / steps) + from;
    const rest = value - at;
    return (
      table[2 * place] +
      table[2 * place + 1] *
        rest *
        (1 + rest * (-0.5 * at + rest * ((at * at - 1) * (1 / 6) + rest * at * (3 - at * at) * (1 / 24))))
    );
  };
})();
