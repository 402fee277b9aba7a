/** Where a double's sign, exponent and first 20 bits lie among its two words. */
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer).findIndex(Boolean);
const MOST_MOVES_EACH = 30;

/** Orders positive numbers in O(n): into as many buckets as there are numbers, by their leading bits, and then by insertion. */
export class BucketSort {
  readonly order: Int32Array;
  private readonly next: Int32Array;
  private readonly words: Int32Array;

  /** `values` is read anew at each sort. */
  constructor(private readonly values: Float64Array) {
    this.order = new Int32Array(values.length);
    this.next = new Int32Array(values.length + 1);
    this.words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  }

  /** Leaves the places from `from` up to `to`, smallest value first, in that same stretch of `order`. */
  sort(from: number, to: number): void {
    const { order, next, words, values } = this;
    const count = to - from;
    let least = 0x7fffffff;
    let greatest = 0;
    for (let place = from; place < to; place++) {
      least = Math.min(least, words[2 * place + HIGH_WORD]);
      greatest = Math.max(greatest, words[2 * place + HIGH_WORD]);
    }
    const scale = (count - 1) / (greatest - least + 1);
    next.fill(0, 0, count + 1);
    for (let place = from; place < to; place++) next[(((words[2 * place + HIGH_WORD] - least) * scale) | 0) + 1]++;
    for (let bucket = 1; bucket < count; bucket++) next[bucket] += next[bucket - 1];
    for (let place = from; place < to; place++)
      order[from + next[((words[2 * place + HIGH_WORD] - least) * scale) | 0]++] = place;

    let moves = 0;
    for (let place = from + 1; place < to; place++) {
      const item = order[place];
      let slot = place;
      for (; slot > from && values[order[slot - 1]] > values[item]; slot--) order[slot] = order[slot - 1];
      order[slot] = item;
      // Values that crowd into a few buckets would make insertion quadratic.
      if ((moves += place - slot) > MOST_MOVES_EACH * count)
        return void order.subarray(from, to).sort((left, right) => values[left] - values[right]);
    }
  }
}
