/** Cuts the span of ascending integers into equal buckets, so that a search has only one of them to go through. */
export class Directory {
  readonly numbers: Float64Array;
  readonly least: number;
  readonly scale: number;
  /** For each bucket, how many numbers come before it. */
  readonly firsts: Int32Array;

  constructor(numbers: Float64Array) {
    const most = numbers[numbers.length - 1] ?? 0;
    this.numbers = numbers;
    this.least = numbers[0] ?? 0;
    this.scale = numbers.length / 4 / (most - this.least + 1);
    const firsts = new Int32Array(this.bucketOf(most) + 2);
    for (let row = 0, next = 0; next < firsts.length; row++) {
      const bucket = row < numbers.length ? this.bucketOf(numbers[row] ?? 0) : firsts.length - 1;
      while (next <= bucket) firsts[next++] = row;
    }
    this.firsts = firsts;
  }

  bucketOf(number: number): number {
    return Math.floor((number - this.least) * this.scale);
  }

  /** How many numbers are below `bound`, or with `isAfter` not above it. NaN is above all. */
  gapOf(bound: number, isAfter: boolean): number {
    const { numbers, firsts } = this;
    const bucket = this.bucketOf(bound);
    if (!(bucket >= 0 && bucket < firsts.length - 1)) return bucket < 0 ? 0 : numbers.length;
    let low = firsts[bucket] ?? 0;
    for (let high = firsts[bucket + 1] ?? 0; low < high;) {
      const middle = (low + high) >> 1;
      const number = numbers[middle] ?? 0;
      if (isAfter ? number <= bound : number < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
