/**
 * The two equal-tail quantiles of many series at once, exactly, without keeping the series:
 * whenever the buffer fills, each series is sorted and its middle is dropped.
 * They are Hyndman and Fan's type 6, between which a further draw falls with exactly the level's chance;
 * R's default type would cover a point too little with 200 draws.
 */
export class TailQuantiles {
  private readonly buffer: Float64Array;
  private readonly capacity: number;
  private readonly keptPerTail: number;
  private readonly position: number;
  private filled = 0;

  constructor(
    private readonly seriesCount: number,
    drawCount: number,
    level: number,
  ) {
    this.position = Math.max(0, ((drawCount + 1) * (1 - level)) / 2 - 1);
    this.keptPerTail = Math.floor(this.position) + 2;
    this.capacity = Math.min(drawCount, 4 * this.keptPerTail + 64);
    this.buffer = new Float64Array(seriesCount * this.capacity);
  }

  reset(): void {
    this.filled = 0;
  }

  /** Takes one draw of every series, starting at `offset`. */
  add(draws: Float64Array, offset = 0): void {
    if (this.filled === this.capacity) this.dropMiddles();
    for (let series = 0; series < this.seriesCount; series++) {
      this.buffer[series * this.capacity + this.filled] = draws[offset + series];
    }
    this.filled++;
  }

  /** Call once all `drawCount` draws are in. */
  read(lower: Float64Array, upper: Float64Array): void {
    const rank = Math.floor(this.position);
    const fraction = this.position - rank;
    for (let series = 0; series < this.seriesCount; series++) {
      const sorted = this.sorted(series);
      const mirror = this.filled - 1 - rank;
      lower[series] = sorted[rank] + fraction * (sorted[rank + 1] - sorted[rank]);
      upper[series] = sorted[mirror] + fraction * (sorted[mirror - 1] - sorted[mirror]);
    }
  }

  private sorted(series: number): Float64Array {
    return this.buffer.subarray(series * this.capacity, series * this.capacity + this.filled).sort();
  }

  private dropMiddles(): void {
    for (let series = 0; series < this.seriesCount; series++) {
      this.sorted(series).copyWithin(this.keptPerTail, this.filled - this.keptPerTail);
    }
    this.filled = 2 * this.keptPerTail;
  }
}
