/** For matching what a user types: without case or accents. */
export function searchKey(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

/** The places of the names that contain `query`. */
export function matchingRows(names: readonly string[], query: string): number[] {
  const key = searchKey(query);
  const rows = [...names.keys()];
  return key ? rows.filter((row) => searchKey(names[row]).includes(key)) : rows;
}
