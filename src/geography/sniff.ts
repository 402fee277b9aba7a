/** Whether a file is meant as boundaries, by its name and its first few thousand characters. */
export function looksLikeBoundaries(fileName: string, head: string): boolean {
  if (/\.(?:geojson|topojson|shp|zip)$/i.test(fileName)) return true;
  return (
    /^\s*[{[]/.test(head) &&
    !head.includes('"shrinkage-analysis"') &&
    /"(?:FeatureCollection|Feature|Topology|features|arcs|coordinates)"/.test(head)
  );
}
