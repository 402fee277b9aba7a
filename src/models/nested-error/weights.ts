import { applied, type Pair, scaled, type Square, times } from "../../numerics/two-by-two";
import { addMultiple } from "../../numerics/vectors";
import type { MixedDesign } from "./mixed-design";
import { type MixedFit, profileAt } from "./mixed-fit";
import { Profile } from "./profile";

/**
 * The weights whose weighted sum is the EBLUP of the population total: w = 1 + a + V⁻¹XQ(T − X′1 − X′a), Chambers and Chandra's (13).
 * A record from outside the population stands for no unit, not even itself, and so has only the last term.
 */
export function eblupWeights(design: MixedDesign, ratio: Square): Float64Array {
  const { basis, counts, crossed, rowLength, areaOf } = design;
  const profile = new Profile(basis);
  profileAt(design, ratio, crossed, profile);
  const shrinkers = Array.from(counts, (_, area) => times(design.damping(area, ratio), ratio));
  const own = shrinkers.map((shrinker, area) => applied(shrinker, design.unsampledZ(area)));
  const shortfall = Float64Array.from(design.restOfX, (totals, place) =>
    totals.reduce(
      (sum, total, area) =>
        sum +
        total -
        own[area][0] * crossed[2 * area * rowLength + place] -
        own[area][1] * crossed[(2 * area + 1) * rowLength + place],
      0,
    ),
  );
  const multipliers = profile.solve(shortfall);

  const weights = new Float64Array(areaOf.length).map((_, record) => Number(design.isInPopulation(areaOf[record])));
  basis.columns.forEach((column, place) => addMultiple(weights, column, multipliers[place]));
  design.addEffects(
    weights,
    own.map(([first, second], area): Pair => {
      const pulled = applied(shrinkers[area], design.crossedWith(area, multipliers));
      return [first - pulled[0], second - pulled[1]];
    }),
  );
  return weights;
}

/** Their (19): from Σ and σ² averaged over the variables. */
export function averagedVarianceWeights(design: MixedDesign, fits: MixedFit[]): Float64Array {
  const total = (part: (fit: MixedFit) => number): number => fits.reduce((sum, fit) => sum + part(fit), 0);
  const entry = (place: number): number => total(({ covariance }) => covariance[place]);
  return eblupWeights(
    design,
    scaled([entry(0), entry(1), entry(2), entry(3)], 1 / (total(({ unitVariance }) => unitVariance) || 1)),
  );
}

/** Their (20): the average of the variables' own weights. */
export function averagedWeights(design: MixedDesign, fits: MixedFit[]): Float64Array {
  const weights = new Float64Array(design.basis.recordCount);
  for (const { ratio } of fits) addMultiple(weights, eblupWeights(design, ratio), 1 / fits.length);
  return weights;
}
