import type { Problem } from "../errors.ts";

/** Anything that came from a place in the text. */
export interface Positioned {
  readonly offset: number;
}

interface Finding extends Positioned {
  readonly message: string;
}

/** The text of one schema file, and the problems found in it so far. */
export class Source {
  readonly file: string;
  readonly text: string;
  /** Turns a relative path in this file into one from the folder of the schema that is being generated. */
  rebase: (written: string, place: Positioned) => string = (written) => written;
  readonly #found = new Map<string, Finding>();
  readonly #doubted = new Map<string, Finding>();
  #lineEnds: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  /** Returns undefined, which is what a reader gives for anything that it has refused. */
  report({ offset }: Positioned, message: string): undefined {
    // An alias brings the same text to a reader more than once.
    this.#found.set(`${offset} ${message}`, { offset, message });
    return undefined;
  }

  /** For what is valid, and almost surely a slip. */
  warn({ offset }: Positioned, message: string): void {
    this.#doubted.set(`${offset} ${message}`, { offset, message });
  }

  lineOf({ offset }: Positioned): number {
    this.#lineEnds ??= Array.from(this.text.matchAll(/\n/g), ({ index }) => index);
    let [low, high] = [0, this.#lineEnds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#lineEnds[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  get problemCount(): number {
    return this.#found.size;
  }

  get failed(): boolean {
    return this.#found.size > 0;
  }

  problems(): Problem[] {
    return this.#placed(this.#found);
  }

  warnings(): Problem[] {
    return this.#placed(this.#doubted);
  }

  #placed(findings: ReadonlyMap<string, Finding>): Problem[] {
    const { file, text } = this;
    return [...findings.values()]
      .sort((left, right) => left.offset - right.offset)
      .map(({ offset, message }) => {
        const line = this.lineOf({ offset });
        const start = (this.#lineEnds?.[line - 2] ?? -1) + 1;
        const source = text.slice(start, this.#lineEnds?.[line - 1]);
        return { file, line, column: offset - start + 1, source, message };
      });
  }
}
