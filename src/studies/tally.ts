import { addMultiple } from "../numerics/vectors";

/** Blocks are dealt in turn to this many batches, whose spread gives every Monte Carlo standard error. */
export const BATCHES = 32;

/** A scenario's sums so far. Fixed blocks are added in a fixed order, so a longer study extends a shorter one to the bit. */
export class Tally {
  /** Whole blocks added. */
  blockCount = 0;
  private readonly batches: Float64Array[] = [];
  /** A last block with fewer runs. It stays apart, because a longer study runs that block again in full. */
  private tail?: { sums: Float64Array; runs: number };

  constructor(readonly blockSize: number) {}

  get runs(): number {
    return this.blockCount * this.blockSize + (this.tail?.runs ?? 0);
  }

  /** Takes the next block, which holds `runs` runs. */
  add(sums: Float64Array, runs: number): void {
    this.tail = runs < this.blockSize ? { sums: sums.slice(), runs } : undefined;
    if (this.tail) return;
    if (this.blockCount < BATCHES) this.batches.push(sums.slice());
    else addMultiple(this.batches[this.blockCount % BATCHES], sums, 1);
    this.blockCount++;
  }

  /** Independent parts that add up to everything. */
  parts(): Float64Array[] {
    return this.tail ? [...this.batches, this.tail.sums] : this.batches;
  }
}
