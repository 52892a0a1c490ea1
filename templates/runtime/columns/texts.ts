import type { Encoded } from "../../plan/index.ts";
import { encoded, type Read } from "./digits.ts";
import { endSymbol, type Phrase, unitSymbol, writePhrases } from "./phrases.ts";
import { bestShares, type Varints, writeVarints } from "./varints.ts";

/**
 * Strings that share their starts within a block. A row is the codes of a few phrases, which replace the end of
 * the row before. A read goes on from the last one, or from the start of its block.
 */
export function sharedStarts(
  codes: Varints,
  phraseOf: Read<Phrase>,
  blockRows: number,
): Read<string> {
  let [current, text] = [-1, ""];
  return (row) => {
    const first = row - (row % blockRows);
    if (current < first || current > row) {
      codes.seek(first / blockRows);
      current = first - 1;
      text = "";
    }
    for (let rest = ""; current < row;) {
      const { units, replaced } = phraseOf(codes.next());
      rest += units;
      if (replaced < 0) continue;
      text = text.slice(0, text.length - replaced) + rest;
      rest = "";
      current++;
    }
    return text;
  };
}

/** A larger block is smaller to ship, and slower to read from. */
const MOST_BLOCK_ROWS = 64;
const MOST_BLOCK_UNITS = 1024;

export function writeSharedStarts(values: readonly string[]): Encoded {
  const total = values.reduce((sum, { length }) => sum + length + 1, 0);
  let blockRows = MOST_BLOCK_ROWS;
  while (blockRows > 1 && blockRows * total > MOST_BLOCK_UNITS * values.length) blockRows /= 2;
  const symbols = new Int32Array(total);
  let count = 0;
  values.forEach((text, row) => {
    const before = row % blockRows === 0 ? "" : (values[row - 1] ?? "");
    let at = 0;
    while (at < text.length && text.charCodeAt(at) === before.charCodeAt(at)) at++;
    const end = endSymbol(before.length - at);
    while (at < text.length) symbols[count++] = unitSymbol(text.charCodeAt(at++));
    symbols[count++] = end;
  });
  const { codes, endsRow, phrases } = writePhrases(symbols.subarray(0, count));
  const starts = new Int32Array(Math.ceil(values.length / blockRows));
  for (let index = 0, rows = 0; index < codes.length - 1; index++)
    if (endsRow[codes[index] ?? 0] && ++rows % blockRows === 0)
      starts[rows / blockRows] = index + 1;
  const varints = writeVarints(codes, starts, 0, bestShares(codes, 0, endsRow.length - 1));
  return encoded("sharedStarts", [varints, phrases, blockRows]);
}
