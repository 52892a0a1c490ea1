const LONGEST_PIECE = 1024;

/** The blocks for pieces of up to 8, 128 and 1,024 numbers take this, and 4 and 8 times as much. */
const SMALLEST_BLOCK_BYTES = 2048;

interface Numbers<T> {
  [at: number]: number | bigint;
  byteLength: number;
  set(from: T, at: number): void;
  subarray(start: number, end: number): T;
}

/** Cuts small arrays from small blocks, so that a survivor keeps little alive. No piece is used twice. */
export class Slab<T extends Numbers<T>> {
  /** What an empty table points at. Nothing writes to it. */
  readonly none: T;
  /** Where the last piece starts in the array that `cut` returned. */
  start: number = 0;
  readonly #kind: new (length: number) => T;
  readonly #blocks: { array: T; left: number }[] = [];

  constructor(kind: new (length: number) => T) {
    this.#kind = kind;
    this.none = new kind(1);
  }

  cut(length: number): T {
    this.start = 0;
    if (length > LONGEST_PIECE) return new this.#kind(length);
    const order = length > 128 ? 3 : length > 8 ? 2 : 0;
    let block = this.#blocks[order];
    if (block === undefined || block.left < length) {
      const left = (SMALLEST_BLOCK_BYTES << order) / Math.max(this.none.byteLength, 4);
      block = this.#blocks[order] = { array: new this.#kind(left), left };
    }
    this.start = block.left -= length;
    return block.array;
  }

  copy(to: Numbers<T>, toAt: number, from: T, at: number, count: number): void {
    if (count > 32) to.set(from.subarray(at, at + count), toAt);
    else for (let i = 0; i < count; i++) to[toAt + i] = from[at + i] ?? 0;
  }
}
