/** A stable counting sort: the items in order of their group, and where each group starts. Group −1 is left out. */
export function groupOrder(groupOf: ArrayLike<number>, groupCount: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) starts[groupOf[item] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const order = new Int32Array(starts[groupCount]);
  const next = starts.slice();
  for (let item = 0; item < groupOf.length; item++) if (groupOf[item] >= 0) order[next[groupOf[item]]++] = item;
  return { order, starts };
}
