import { ambiguityOf } from "../numbers.ts";
import type { SourceText } from "../source.ts";
import type { Scalar } from "../tree.ts";

const WITH_MARK = /^[+-]?\d*([.,])\d+(e[+-]?\d+)?$/i;

/** In a file that may have decimal commas, `2,194` is a fraction only if its other numbers say so. */
export class DecimalMarks {
  readonly #proven = new Set<string>();
  readonly #doubtful: Scalar[] = [];

  /** The cell's text with a decimal point. */
  read(cell: Scalar): string {
    const text = cell.text.trim();
    const mark = WITH_MARK.exec(text)?.[1];
    if (mark === undefined) return text;
    if (ambiguityOf(text) === undefined) this.#proven.add(mark);
    else this.#doubtful.push(cell);
    return text.replace(",", ".");
  }

  /** Refuses what could still mean two things, once every cell has been read. */
  settle(source: SourceText): void {
    const [hasCommas, hasPoints] = [this.#proven.has(","), this.#proven.has(".")];
    for (const cell of this.#doubtful)
      if (cell.text.includes(",") ? hasPoints || !hasCommas : hasCommas)
        source.report(cell, twoMeanings(cell.text.trim()));
  }
}

export const twoMeanings = (text: string): string =>
  `"${text}" is ambiguous: a separator groups thousands in some places, and starts the decimals in others. ` +
  "Group no digits, and write decimals after a point.";
