export const describeChance = (p: number): string =>
  p < 0.001 ? "p < 0.001" : p > 0.999 ? "p > 0.999" : `p = ${p.toFixed(3)}`;
