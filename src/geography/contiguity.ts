import { type Box, boxOf, overlaps, type Ring } from "./shapes";

/** Two areas touch if their outlines come within this share of the smaller one's width, so that slivers and rounding part nobody. */
const TOLERANCE = 0.004;
/** Up to this many pairs of segments are simply all tried. */
const FEW_PAIRS = 256;

/** Its two ends, and the box around them. */
interface Segment {
  ends: [number, number, number, number];
  box: Box;
}

/** Which areas share a border or a corner. An area's width is that of its largest part. */
export function touchingAreas(areas: Ring[][]): number[][] {
  const boxes = areas.map(boxOf);
  const margins = areas.map(
    (rings) => TOLERANCE * rings.reduce((widest, ring) => Math.max(widest, widthOf(boxOf([ring]))), 0),
  );
  const neighbours: number[][] = areas.map(() => []);
  const order = [...areas.keys()]
    .filter((area) => areas[area].length > 0)
    .sort((left, right) => boxes[left][0] - boxes[right][0]);
  order.forEach((one, place) => {
    for (let next = place + 1; next < order.length && boxes[order[next]][0] <= boxes[one][2] + margins[one]; next++) {
      const other = order[next];
      const margin = Math.min(margins[one], margins[other]);
      if (
        !overlaps(boxes[one], boxes[other], margin) ||
        !comeClose(
          segmentsNear(areas[one], boxes[other], margin),
          segmentsNear(areas[other], boxes[one], margin),
          margin,
        )
      )
        continue;
      neighbours[one].push(other);
      neighbours[other].push(one);
    }
  });
  return neighbours;
}

function widthOf([left, top, right, bottom]: Box): number {
  return Math.sqrt((right - left) * (bottom - top));
}

function segmentsNear(rings: Ring[], region: Box, margin: number): Segment[] {
  const segments: Segment[] = [];
  for (const ring of rings) {
    for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
      const box: Box = [
        Math.min(ring[last], ring[at]),
        Math.min(ring[last + 1], ring[at + 1]),
        Math.max(ring[last], ring[at]),
        Math.max(ring[last + 1], ring[at + 1]),
      ];
      if (overlaps(box, region, margin))
        segments.push({ box, ends: [ring[last], ring[last + 1], ring[at], ring[at + 1]] });
    }
  }
  return segments;
}

/** Halves the longer outline, and keeps of the other only what lies near each half. */
function comeClose(one: Segment[], other: Segment[], margin: number): boolean {
  if (one.length < other.length) return comeClose(other, one, margin);
  if (one.length * other.length <= FEW_PAIRS)
    return one.some((first) =>
      other.some((second) => overlaps(first.box, second.box, margin) && meet(first, second, margin)),
    );
  return [one.slice(0, one.length >> 1), one.slice(one.length >> 1)].some((half) => {
    const region = half.reduce<Box>(
      (all, { box }) => [
        Math.min(all[0], box[0]),
        Math.min(all[1], box[1]),
        Math.max(all[2], box[2]),
        Math.max(all[3], box[3]),
      ],
      half[0].box,
    );
    return comeClose(
      half,
      other.filter(({ box }) => overlaps(box, region, margin)),
      margin,
    );
  });
}

/** They meet if an end of one is within the margin of the other, or if they cross. */
function meet({ ends: first }: Segment, { ends: second }: Segment, margin: number): boolean {
  const sides = [
    [first, second],
    [second, first],
  ].map(([[fromX, fromY, toX, toY], points]) =>
    [0, 2].map((at) => {
      const [x, y, alongX, alongY] = [points[at] - fromX, points[at + 1] - fromY, toX - fromX, toY - fromY];
      const share = Math.min(1, Math.max(0, (x * alongX + y * alongY) / (alongX ** 2 + alongY ** 2) || 0));
      return { isNear: Math.hypot(x - share * alongX, y - share * alongY) <= margin, side: x * alongY - y * alongX };
    }),
  );
  return sides.flat().some(({ isNear }) => isNear) || sides.every(([start, end]) => start.side * end.side < 0);
}
