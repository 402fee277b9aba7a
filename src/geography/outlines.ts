import { type Box, boxOf, overlaps, type Ring } from "./shapes";

/** The longer side of a map, in the whole units of its paths: fine enough to zoom in about twenty times. */
export const MAP_SIDE = 12_000;

/** Projected areas, ready to draw. */
export interface Outlines {
  width: number;
  height: number;
  /** An SVG path for each area; empty if it has no shape. */
  paths: string[];
  /** The shapes in view that have no data, as one path. */
  backdrop: string;
}

export function outlinesOf(areas: Ring[][], others: Ring[]): Outlines {
  const box = boxOf(areas.flat());
  const scale = MAP_SIDE / (Math.max(box[2] - box[0], box[3] - box[1]) || 1);
  const path = (rings: Ring[]): string => rings.map((ring) => ringPath(ring, box, scale)).join("");
  // A ring on the far side of the globe can be stretched around the whole map.
  const isInView = (own: Box): boolean => overlaps(own, box) && (own[2] - own[0]) * scale < 20 * MAP_SIDE;
  return {
    width: Math.ceil((box[2] - box[0]) * scale) || 1,
    height: Math.ceil((box[3] - box[1]) * scale) || 1,
    paths: areas.map(path),
    backdrop: path(others.filter((ring) => isInView(boxOf([ring])))),
  };
}

/** Points that fall together are dropped, which bounds a path's size however detailed the file. */
function ringPath(ring: Ring, [left, top]: Box, scale: number): string {
  let [lastX, lastY] = [Math.round((ring[0] - left) * scale), Math.round((ring[1] - top) * scale)];
  const steps = [`M${lastX} ${lastY}l0 0`];
  for (let at = 2; at < ring.length; at += 2) {
    const x = Math.round((ring[at] - left) * scale);
    const y = Math.round((ring[at + 1] - top) * scale);
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < (ring.length > 40 ? 3 : 1)) continue;
    steps.push(`${x - lastX} ${y - lastY}`);
    [lastX, lastY] = [x, y];
  }
  return `${steps.join(" ")}z`;
}
