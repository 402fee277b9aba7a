import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { type Square, times, trace, transposed } from "../../numerics/two-by-two";
import { dot } from "../../numerics/vectors";
import type { MixedDesign } from "./mixed-design";
import { UnfittableError } from "./record-basis";

const DIRECTIONS: Square[] = [
  [1, 0, 0, 0],
  [0, 1, 1, 0],
  [0, 0, 0, 1],
];

/** ∂Σ for each of Σ's free entries. */
export function covarianceDirections({ effectCount }: MixedDesign): Square[] {
  return DIRECTIONS.slice(0, effectCount === 1 ? 1 : 3);
}

/** ½Σⱼtr(V⁻¹∂ₖV·V⁻¹∂ₗV) over Σ's free entries and then σ², in units where σ² is 1. */
export function expectedInformation(design: MixedDesign, ratio: Square): Matrix {
  const directions = covarianceDirections(design);
  const last = directions.length;
  const information = Matrix.zeros(last + 1, last + 1);
  const add = (row: number, column: number, value: number): void =>
    void information.set(row, column, information.get(row, column) + value / 2);
  design.counts.forEach((count, area) => {
    if (count === 0) return;
    const damping = design.damping(area, ratio);
    // Z′V⁻¹Z and Z′V⁻²Z.
    const once = times(design.square(area), damping);
    const twice = times(transposed(damping), once);
    const moved = directions.map((direction) => times(once, direction));
    directions.forEach((direction, row) => {
      moved.forEach((other, column) => add(row, column, trace(times(moved[row], other))));
      add(row, last, trace(times(twice, direction)));
      add(last, row, trace(times(twice, direction)));
    });
    add(last, last, count - 2 + trace(times(damping, damping)));
  });
  return information;
}

/** Refuses a design whose likelihood would be flat in some variance, since any answer would then look like an estimate. */
export function checkIdentified(design: MixedDesign): void {
  const { effectCount, rowLength, crossed, squares, areaCount, basis } = design;
  if (squares.some(Number.isNaN)) throw new UnfittableError("slope unidentified");
  for (let effect = 0; effect < effectCount; effect++) {
    let unexplained = 0;
    for (let area = 0; area < areaCount; area++) {
      const row = crossed.subarray((2 * area + effect) * rowLength);
      unexplained += squares[3 * area + 2 * effect] - dot(row, row, rowLength);
    }
    if (unexplained < 1e-9 * basis.recordCount) throw new UnfittableError("too few areas");
  }
  const information = expectedInformation(design, [0, 0, 0, 0]);
  const roots = information.diag().map(Math.sqrt);
  const correlations = information.divRowVector(roots).divColumnVector(roots);
  if (
    roots.includes(0) ||
    Math.min(...new EigenvalueDecomposition(correlations, { assumeSymmetric: true }).realEigenvalues) < 1e-10
  )
    throw new UnfittableError("slope unidentified");
}
