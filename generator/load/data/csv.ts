import Papa from "papaparse";
import type { SourceText } from "../source.ts";
import type { Scalar } from "../tree.ts";

export interface CsvRow {
  readonly offset: number;
  readonly cells: readonly Scalar[];
  /** The number of cells up to the last one that is not empty. */
  readonly width: number;
  /** Where a quote is out of place, in which case the cells mean nothing. */
  readonly strayQuote?: Scalar;
}

/** The line that Excel reads a file's separator from. */
const DECLARATION = /^"?sep=(.)"?[,;\t ]*\n/i;

export const declaredSeparator = ({ text }: SourceText): string | undefined =>
  DECLARATION.exec(text)?.[1];

/** The parser gives no positions, so they are counted from the cells. */
function placed(
  text: string,
  start: number,
  texts: readonly string[],
  separator: string,
): Scalar[] {
  let offset = start;
  return texts.map((cell) => {
    // Some programs quote every cell, so quotes say nothing of a cell's type.
    const scalar = { kind: "scalar", text: cell, quoted: false, offset } as const;
    const end =
      text[offset] === '"'
        ? text.indexOf(separator, offset + cell.length + cell.split('"').length + 1)
        : offset + cell.length;
    offset = end + separator.length;
    return scalar;
  });
}

/** Calls `visit` with each row that is not empty, until it returns false. */
export function eachCsvRow(
  { text }: SourceText,
  separator: string,
  visit: (row: CsvRow) => boolean,
): void {
  const start = DECLARATION.exec(text)?.[0].length ?? 0;
  let offset = start;
  Papa.parse<string[]>(text.slice(start), {
    delimiter: separator,
    newline: "\n",
    // That mode splits the whole text first.
    fastMode: false,
    step({ data, errors: [error], meta }, parser) {
      const cells = placed(text, offset, data, separator);
      const width = data.findLastIndex((cell) => cell.trim() !== "") + 1;
      const strayQuote =
        error && cells.findLast((cell) => cell.offset < start + (error.index ?? 0));
      const row = { offset, cells, width, strayQuote: error && (strayQuote ?? cells[0]) };
      offset = start + meta.cursor;
      if ((width > 0 || error) && !visit(row)) parser.abort();
    },
  });
}
