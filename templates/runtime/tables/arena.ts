/** Where a span starts and ends must fit a word. */
const MOST_ITEMS = 0x7fffffff;

interface Items<T> {
  readonly length: number;
  readonly byteLength: number;
  set(from: T, at: number): void;
  subarray(start: number, end: number): T;
}

/** The items of keys of any length, end to end. A removed key's stay until the rest are packed into a new array. */
export class Arena<T extends Items<T>> {
  items: T;
  /** The items filled so far, and those of them that keys still have. */
  used: number = 0;
  live: number = 0;
  readonly #kind: new (length: number) => T;

  constructor(kind: new (length: number) => T, none: T) {
    this.#kind = kind;
    this.items = none;
  }

  /** An array for `count` more items, with so much to spare that packing `rows` rows into it is paid for. */
  roomFor(owner: string, count: number, rows: number): T {
    const needed = this.live + count;
    if (needed > MOST_ITEMS)
      throw new RangeError(`${owner} is full: its keys may have ${MOST_ITEMS} items in all`);
    const spare = needed < 16384 ? needed * 3 + 16 : needed >> 1;
    return new this.#kind(
      count === 0 ? needed : Math.min(needed + Math.max(spare, rows), MOST_ITEMS),
    );
  }
}
