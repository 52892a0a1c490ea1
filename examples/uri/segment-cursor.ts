import { Segments } from "./containers.ts";

export type Direction = "forward" | "backward";

/** Walks the segments of a path or a query from either end. */
export class SegmentCursor {
  readonly #segments: Segments;
  readonly #delimiter: string;
  readonly #direction: Direction;
  #taken = 0;

  constructor(segments: readonly string[], delimiter: string, direction: Direction) {
    this.#segments = new Segments(segments);
    this.#delimiter = delimiter;
    this.#direction = direction;
    if (direction === "backward") this.#segments.reverse();
  }

  /** The segment that `next` would give. */
  peek(): string | undefined {
    return this.#segments.at(this.#taken);
  }

  next(): string | undefined {
    const segment = this.peek();
    if (segment !== undefined) this.#taken++;
    return segment;
  }

  /** Undoes one `next`, and tells whether there was one. */
  stepBack(): boolean {
    if (this.#taken === 0) return false;
    this.#taken--;
    return true;
  }

  /** The segments not yet taken, as they were written. */
  remainder(): string {
    const rest = this.#segments.toArray().slice(this.#taken);
    return (this.#direction === "backward" ? rest.reverse() : rest).join(this.#delimiter);
  }
}
