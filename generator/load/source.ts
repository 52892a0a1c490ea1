import type { Problem } from "../errors.ts";

/** Anything that came from a place in the text. */
export interface Positioned {
  readonly offset: number;
}

/** The text of one schema file, and the problems found in it so far. */
export class Source {
  readonly file: string;
  readonly text: string;
  readonly #found = new Map<string, Positioned & { message: string }>();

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

  get failed(): boolean {
    return this.#found.size > 0;
  }

  problems(): Problem[] {
    const { file, text } = this;
    let line = 1;
    let start = 0;
    let end = text.indexOf("\n");
    return [...this.#found.values()]
      .sort((left, right) => left.offset - right.offset)
      .map(({ offset, message }) => {
        for (; end >= 0 && end < offset; end = text.indexOf("\n", start)) {
          line++;
          start = end + 1;
        }
        return {
          file,
          line,
          column: offset - start + 1,
          source: text.slice(start, end < 0 ? undefined : end),
          message,
        };
      });
  }
}
