const LONGEST_PIECE = 1024;

/** A block holds so many of its longest pieces, and no fewer numbers than this, so a survivor keeps little alive. */
const PIECES = 8;
const SHORTEST_BLOCK = 256;

/**
 * Cuts small arrays from shared blocks, since allocating costs more than
 * filling. No piece is used twice. Each size has blocks of its own, so that
 * the pieces that tables have outgrown are freed together.
 */
export class Slab<T> {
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
    const order = Math.clz32(length - 1) - Math.clz32(LONGEST_PIECE - 1);
    let block = this.#blocks[order];
    if (block === undefined || block.left < length) {
      const left = Math.max((LONGEST_PIECE * PIECES) >> order, SHORTEST_BLOCK);
      block = { array: new this.#kind(left), left };
      this.#blocks[order] = block;
    }
    block.left -= length;
    this.start = block.left;
    return block.array;
  }
}
