const LONGEST_PIECE = 1024;

/** A block holds so many of its longest pieces, and no fewer numbers than this, so a survivor keeps little alive. */
const PIECES = 16;
const SHORTEST_BLOCK = 256;

interface Numbers<T> {
  [at: number]: number | bigint;
  set(from: T, at: number): void;
  subarray(start: number, end: number): T;
}

/** Cuts small arrays from blocks of their own size. No piece is used twice. */
export class Slab<T extends Numbers<T>> {
  /** What an empty table points at. Nothing writes to it. */
  readonly none: T;
  /** Where the last piece starts in the array that `cut` returned. */
  start = 0;
  readonly #kind: new (length: number) => T;
  readonly #blocks: { array: T; left: number }[] = [];

  constructor(kind: new (length: number) => T) {
    this.#kind = kind;
    this.none = new kind(1);
  }

  cut(length: number): T {
    this.start = 0;
    if (length > LONGEST_PIECE || length === 0) return new this.#kind(length);
    const order = 32 - Math.clz32(length - 1);
    let block = this.#blocks[order];
    if (block === undefined || block.left < length) {
      const left = Math.max(PIECES << order, SHORTEST_BLOCK);
      block = { array: new this.#kind(left), left };
      this.#blocks[order] = block;
    }
    block.left -= length;
    this.start = block.left;
    return block.array;
  }

  copy(to: Numbers<T>, toAt: number, from: T, at: number, count: number): void {
    if (count > 32) to.set(from.subarray(at, at + count), toAt);
    else for (let i = 0; i < count; i++) to[toAt + i] = from[at + i] ?? 0;
  }
}
