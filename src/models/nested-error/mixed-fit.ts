import { minimiseFrom, type Surface } from "../../numerics/newton";
import { applied, type Pair, scaled, type Square, times, truncated } from "../../numerics/two-by-two";
import { addMultiple, dot } from "../../numerics/vectors";
import type { MixedDesign } from "./mixed-design";
import { type Coefficients, NEGLIGIBLE_RATIO, NO_UNIT_VARIATION, Profile } from "./profile";
import { sumByGroup, UnfittableError } from "./record-basis";

export interface MixedFit extends Coefficients {
  values: Float64Array;
  /** Γ = Σ/σ² and Σ, for the design's own Z. */
  ratio: Square;
  covariance: Square;
  /** Below the number of random effects, the fit is on the boundary. */
  rank: number;
  /** y − Xβ̂ for each record. */
  residuals: Float64Array;
  /** Each area's predicted random effects. */
  effects: Pair[];
  profile: Profile;
  steps: number;
  converged: boolean;
}

/** Square roots of Γ to start from. The likelihood can have a second peak, which the later ones look for. */
const STARTS = [
  [[0.4], [0.03], [4]],
  [
    [0.4, 0, 0.2],
    [0.05, 0, 0.05],
    [3, 0, 3],
    [0.5, 0.45, 0.5],
    [0.5, -0.45, 0.5],
  ],
];

/** The deviance at Γ, leaving `profile` factored there. O(areas × p²), whatever the number of records. */
export function profileAt(
  { areaCount, counts, squares, rowLength, effectCount }: MixedDesign,
  [first, shared, , last]: Square,
  crossed: Float64Array,
  profile: Profile,
): number {
  let logDeterminant = 0;
  profile.reset();
  for (let area = 0; area < areaCount; area++) {
    if (counts[area] === 0) continue;
    const top = 2 * area * rowLength;

    const ratioDeterminant = first * last - shared * shared;
    const s11 = squares[3 * area];
    const s12 = squares[3 * area + 1];
    const s22 = squares[3 * area + 2];
    const determinant = 1 + first * s11 + 2 * shared * s12 + last * s22 + ratioDeterminant * (s11 * s22 - s12 * s12);
    logDeterminant += Math.log(determinant);
    // H⁻¹ = I − ZMZ′, with M = (I + ΓS)⁻¹Γ = (Γ + |Γ|·adj S)/|I + ΓS|.
    if (effectCount === 1) profile.subtract(first / determinant, crossed, top);
    else
      profile.subtractPair(
        (first + ratioDeterminant * s22) / determinant,
        (shared - ratioDeterminant * s12) / determinant,
        (last + ratioDeterminant * s11) / determinant,
        crossed,
        top,
      );
  }
  return logDeterminant + profile.factor();
}

/** Over Γ's symmetric square root, where every point is allowed and a singular Γ is an ordinary minimum. */
function devianceSurface(design: MixedDesign, crossed: Float64Array, profile: Profile): Surface {
  const { areaCount, counts, rowLength, effectCount } = design;
  const [upper, lower] = [new Float64Array(rowLength), new Float64Array(rowLength)];
  return ([a, b = 0, c = 0], gradient) => {
    const ratio = times([a, b, b, c], [a, b, b, c]);
    const deviance = profileAt(design, ratio, crossed, profile);
    let [first, shared, last] = [0, 0, 0];
    for (let area = 0; area < areaCount; area++) {
      if (counts[area] === 0) continue;
      profile.whiten(crossed, 2 * area * rowLength, upper);
      if (effectCount === 1) {
        const damping = 1 / (1 + ratio[0] * design.squares[3 * area]);
        first += damping * (design.squares[3 * area] - damping * dot(upper, upper, rowLength));
        continue;
      }
      profile.whiten(crossed, (2 * area + 1) * rowLength, lower);
      const both = dot(upper, lower, rowLength);
      const damping = design.damping(area, ratio);
      const own = times(design.square(area), damping);
      const explained = times([dot(upper, upper, rowLength), both, both, dot(lower, lower, rowLength)], damping);
      // The slope along Γ is the sum of SE − E′QE.
      first += own[0] - damping[0] * explained[0] - damping[2] * explained[2];
      shared += own[1] - damping[0] * explained[1] - damping[2] * explained[3];
      last += own[3] - damping[1] * explained[1] - damping[3] * explained[3];
    }
    gradient[0] = 2 * (first * a + shared * b);
    if (effectCount === 2)
      [gradient[1], gradient[2]] = [2 * (b * (first + last) + shared * (a + c)), 2 * (last * c + shared * b)];
    return deviance;
  };
}

/** REML for one study variable. Without `thorough` it climbs from one start, as a simulation can afford. */
export function fitMixed(design: MixedDesign, values: Float64Array, thorough = true): MixedFit {
  const { basis, areaOf, rowLength, effectCount, counts } = design;
  const response = basis.leastSquares(values);
  const crossed = design.crossed.slice();
  design.effects.forEach((effect, row) =>
    sumByGroup(response.residuals, effect, areaOf, crossed, 2 * rowLength, (row + 1) * rowLength - 1),
  );
  const profile = new Profile(basis);
  const { point, steps, converged } = minimiseFrom(
    devianceSurface(design, crossed, profile),
    STARTS[effectCount - 1].slice(0, thorough ? undefined : 1),
  );

  const [a, b = 0, c = 0] = point;
  const typicalCount = basis.recordCount / counts.filter(Boolean).length;
  const { square: ratio, rank } = truncated(times([a, b, b, c], [a, b, b, c]), NEGLIGIBLE_RATIO / typicalCount);
  profileAt(design, ratio, crossed, profile);
  if (!(profile.residualShare > NO_UNIT_VARIATION)) throw new UnfittableError("constant within areas");

  const coefficients = profile.coefficients(response);
  const combination = profile.residualCombination(response);
  const residuals = response.residuals.map((value) => value * response.length);
  basis.columns.forEach((column, place) => addMultiple(residuals, column, combination[place]));
  const effects = Array.from(counts, (_, area) =>
    applied(times(design.damping(area, ratio), ratio), design.crossedWith(area, combination, crossed)),
  );
  return {
    ...coefficients,
    values,
    ratio,
    covariance: scaled(ratio, coefficients.unitVariance),
    rank,
    residuals,
    effects,
    profile,
    steps,
    converged,
  };
}

/** For values that X explains exactly, as when a sample of something rare is all zeros: no variance at either level. */
export function exactFit(design: MixedDesign, values: Float64Array): MixedFit {
  const { basis, counts } = design;
  const none: Square = [0, 0, 0, 0];
  const profile = new Profile(basis);
  profileAt(design, none, design.crossed, profile);
  const inBasis = Float64Array.from(basis.columns, (column) => dot(column, values, values.length));
  const coefficients = { inBasis, beta: basis.toOriginal(inBasis), betaSe: inBasis.map(() => 0), unitVariance: 0 };
  return {
    ...coefficients,
    values,
    ratio: none,
    covariance: none,
    rank: 0,
    residuals: values.map(() => 0),
    effects: Array.from(counts, (): Pair => [0, 0]),
    profile,
    steps: 0,
    converged: true,
  };
}
