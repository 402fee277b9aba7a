/** exp and Φ from a table and a short Taylor series: several times quicker than the library's, for loops over a census. */
import { upperTail } from "./distributions";

const STEPS = 64;
const [EXP_REACH, CDF_FROM, CDF_TO] = [32, -37, 9];

const exps = new Float64Array(2 * EXP_REACH * STEPS + 1).map((_, place) => Math.exp(place / STEPS - EXP_REACH));
/** Φ and its density, side by side. */
const normals = new Float64Array(2 * (CDF_TO - CDF_FROM) * STEPS + 2).map((_, place) => {
  const at = (place >> 1) / STEPS + CDF_FROM;
  return place % 2 === 0 ? upperTail(-at) : Math.exp((-at * at) / 2) / Math.sqrt(2 * Math.PI);
});

/** Right to a few units in the last place. */
export function tabledExp(value: number): number {
  if (!(value > -EXP_REACH && value < EXP_REACH)) return Math.exp(value);
  const place = ((value + EXP_REACH) * STEPS + 0.5) | 0;
  const rest = value - (place / STEPS - EXP_REACH);
  return exps[place] * (1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120))))));
}

/** Right to 10⁻¹², and relatively to 10⁻⁷ as far out as −8. */
export function tabledCdf(value: number): number {
  if (value <= CDF_FROM) return 0;
  if (value >= CDF_TO) return 1;
  const place = ((value - CDF_FROM) * STEPS + 0.5) | 0;
  const at = place / STEPS + CDF_FROM;
  const rest = value - at;
  return (
    normals[2 * place] +
    normals[2 * place + 1] *
      rest *
      (1 + rest * (-at / 2 + rest * ((at * at - 1) * (1 / 6) + rest * at * (3 - at * at) * (1 / 24))))
  );
}
