import type { SourceText } from "../source.ts";
import { suggest } from "../suggest.ts";
import { type Scalar, shown } from "../tree.ts";
import { type Column, type Columns, isPositional, positionsOf } from "./columns.ts";
import type { CsvLayout } from "./csv-layout.ts";
import { type CsvRow, eachCsvRow } from "./csv.ts";

/** A header that names no field may be none, and a row would then be lost or gained. */
function doubtHeader(source: SourceText, { offset, cells, width }: CsvRow): void {
  const number = cells.find(({ text }) => /^[+-]?\d+([.,]\d+)?$/.test(text.trim()));
  if (number)
    source.report(
      number,
      'the header has a number, so it looks like a row. Give "header: false", or name the columns under "columns".',
    );
  // With one column, nothing but a gap tells a title from the header.
  else if (width === 1 && /^(.+\n){1,3}\n+./.test(source.text.slice(offset, offset + 1000)))
    source.warn(
      { offset },
      'this row is taken for the header. If it is a title, name the column under "columns".',
    );
}

/** Where each column is in a row, or -1 for one that is missing. */
function positionsIn(
  source: SourceText,
  first: CsvRow,
  columns: Columns,
  hasHeader: boolean,
): number[] {
  const cells = first.cells.slice(0, first.width);
  const fits = hasHeader
    ? isPositional(columns, cells)
    : columns.mayBePositional && first.width <= columns.all.length;
  if (fits && hasHeader) doubtHeader(source, first);
  if (fits) return columns.all.map((_, position) => position);
  const names = cells.map(({ text }) => text.trim());
  const positionOf = ({ field, at, mayBeMissing }: Column): number | undefined => {
    if (typeof at === "number")
      return at <= first.cells.length || !hasHeader
        ? at - 1
        : source.report(
            first,
            `there is no column ${at} for ${shown(field)}: the header has ${first.width}.`,
          );
    if (!hasHeader)
      return source.report(
        first,
        `with no header, ${shown(field)} needs a number under "columns".`,
      );
    const [position, twin] = positionsOf(at, cells);
    if (twin !== undefined)
      return source.report(
        cells[twin] ?? first,
        `two columns are called ${shown(at)}. Rename one, or give the number under "columns".`,
      );
    if (position !== undefined) return position;
    const advice = `${suggest(at, names)} Name the column under "columns".`;
    if (!mayBeMissing) return source.report(first, `there is no column ${shown(at)}. ${advice}`);
    source.warn(
      first,
      `there is no column ${shown(at)}, so that field is always absent. ${advice}`,
    );
    return undefined;
  };
  return columns.all.map((column) => positionOf(column) ?? -1);
}

const unspaced = ({ text }: SourceText, cell: Scalar): Scalar =>
  text[cell.offset] === " " ? { ...cell, text: cell.text.slice(1), offset: cell.offset + 1 } : cell;

/** Calls `visit` with each row's cell for each column. */
export function readCsvRows(
  source: SourceText,
  { separator, first, isSpaced }: CsvLayout,
  columns: Columns,
  hasHeader: boolean,
  visit: (row: CsvRow, cells: readonly (Scalar | undefined)[]) => void,
): void {
  const positions = first.strayQuote ? [] : positionsIn(source, first, columns, hasHeader);
  if (source.failed) return;
  const width = Math.max(first.width, ...positions.map((position) => position + 1));
  const model = hasHeader ? "the header" : "the first row";
  eachCsvRow(source, separator, (row) => {
    const { offset, strayQuote } = row;

    if (strayQuote) {
      source.report(
        strayQuote,
        "this cell starts with a quote, and does not end with one. Put it all in quotes, and double each quote inside.",
      );
      return offset > first.offset;
    }
    if (offset < first.offset || (hasHeader && offset === first.offset)) return true;
    const cells = isSpaced ? row.cells.map((cell) => unspaced(source, cell)) : row.cells;
    const spacedQuote =
      isSpaced && cells.find((cell, at) => cell !== row.cells[at] && cell.text.startsWith('"'));
    const picked = positions.map((position) => cells[position]);
    const lacked = columns.all.find(({ mayBeEmpty }, at) => !mayBeEmpty && !picked[at]);
    if (spacedQuote)
      source.report(
        spacedQuote,
        "a quote counts only right after the separator. Remove the space before it.",
      );
    else if (row.width > width && cells.length > first.cells.length)
      source.report(
        cells[width] ?? row,
        `this row has ${row.width} cells, and ${model} has ${width}. Put a cell that holds ${shown(separator)} in quotes.`,
      );
    else if (lacked)
      source.report(
        cells.at(-1) ?? row,
        `this row ends before its cell for ${shown(lacked.field)}. Add the cell, or remove the row.`,
      );
    else visit(row, picked);
    return true;
  });
}
