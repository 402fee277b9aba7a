export const limits = {
  areas: 500_000,
  coefficients: 200,
  jackknifeAreas: 5_000,
  replicates: 1_000_000,
  /** Numbers held at once for the bootstrap interval's tails: 800 MB. */
  pivotValues: 100_000_000,
  seed: 2 ** 32 - 1,
} as const;
