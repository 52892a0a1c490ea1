import type { Problem } from "../common/errors.ts";
import { spelled } from "../common/limits.ts";

/** Anything that came from a place in the text. */
export interface Positioned {
  readonly offset: number;
}

interface Finding extends Positioned {
  readonly message: string;
}

/** JSON may be all on one line. */
const LONGEST_QUOTED_LINE = 2 ** 16;

/** The text of one schema or data file, and the problems found in it so far. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  /** Turns a relative path in this file into one from the folder of the schema that is being generated. */
  rebase: (written: string, place: Positioned) => string = (written) => written;
  readonly #found = new Map<string, Finding>();
  readonly #doubted = new Map<string, Finding>();
  readonly #said = new Set<string>();
  #lineEnds: number[] | undefined;

  readonly #mostShown: number;
  #unshown = 0;

  constructor(file: string, text: string, mostShown = Infinity) {
    this.#mostShown = mostShown;
    this.file = file;
    this.text = text;
  }

  /** Returns undefined, which is what a reader gives for anything that it has refused. */
  report({ offset }: Positioned, message: string): undefined {
    // An alias brings the same text to a reader more than once.
    this.#found.set(`${offset} ${message}`, { offset, message });
    if (this.#found.size > this.#mostShown) {
      const [last] = [...this.#found].reduce((a, b) => (a[1].offset > b[1].offset ? a : b));
      this.#found.delete(last);
      this.#unshown++;
    }
    return undefined;
  }

  /** For what one line in the schema settles for the whole file. */
  reportOnce(place: Positioned, message: string): undefined {
    if (this.#said.size < this.#said.add(message).size) this.report(place, message);
    return undefined;
  }

  /** Whether a problem at this place would be among those that are shown. */
  shows({ offset }: Positioned): boolean {
    return (
      this.#found.size < this.#mostShown ||
      [...this.#found.values()].some((each) => each.offset > offset)
    );
  }

  /** For what is valid, and almost surely a slip. */
  warn({ offset }: Positioned, message: string): void {
    this.#doubted.set(`${offset} ${message}`, { offset, message });
  }

  lineOf({ offset }: Positioned): number {
    this.#lineEnds ??= lineEndsIn(this.text);
    let [low, high] = [0, this.#lineEnds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#lineEnds[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  /** Where the text of a line starts. */
  startOf(line: number): Positioned {
    const start = ((this.#lineEnds ??= lineEndsIn(this.text))[line - 2] ?? -1) + 1;
    return { offset: start + this.text.slice(start).search(/[^ \t]|$/) };
  }

  get problemCount(): number {
    return this.#found.size;
  }

  get failed(): boolean {
    return this.#found.size > 0;
  }

  problems(): Problem[] {
    const count = this.#unshown;
    const message = `and ${spelled(count)} more ${count === 1 ? "problem" : "problems"} in this file.`;
    return [
      ...this.#placed(this.#found),
      ...(count > 0 ? [{ file: this.file, message, count }] : []),
    ];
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
        const source = text.slice(start, this.#lineEnds?.[line - 1]).replace(/\r\r?$/, "");
        const excerpt = text !== "" && source.length <= LONGEST_QUOTED_LINE && { source };
        return { file, line, column: offset - start + 1, ...excerpt, message };
      });
  }
}

/** Where the last character of each line end is. */
const lineEndsIn = (text: string): number[] =>
  Array.from(text.matchAll(/\n|\r(?!\r?\n)/g), ({ index }) => index);
