import { suggest } from "../suggest.ts";
import { type Scalar, shown } from "../tree.ts";
import { isPositional, positionsOf } from "./columns.ts";
import { cellReader } from "./csv-cells.ts";
import type { CsvLayout } from "./csv-layout.ts";
import { type CsvFile, type CsvRow, NO_SEPARATOR } from "./csv.ts";
import { refuseComment } from "./lines.ts";

const STRAY_QUOTE =
  'this cell starts with a quote, and does not end with one. Put it all in quotes and double each quote inside, or give quotes: false under "data".';

/** Where each column is in a row, or -1 for one that the file does not have. */
function positionsIn({ source, settings }: CsvFile, { first, isKnown }: CsvLayout): number[] {
  const { columns, header } = settings;
  const cells = first.cells.slice(0, first.width);
  const refuse = (message: string, place: CsvRow | Scalar = first): number =>
    source.report(place, message) ?? -1;
  if (first.strayQuote) return [refuse(STRAY_QUOTE, first.strayQuote)];
  if (header !== false && cells[0]?.text === "" && isPositional(columns, cells.slice(1)))
    return [
      refuse(
        `the first column has no name, like the row names that R writes. Under "data", give columns: { ${columns.names.map((name, at) => `${name}: ${shown(cells[at + 1]?.text ?? "")}`).join(", ")} }.`,
      ),
    ];
  const isInOrder =
    header === false
      ? columns.mayBePositional && first.width <= columns.all.length
      : isPositional(columns, cells);
  const positions = columns.all.map(({ field, at, mayBeEmpty }, position) => {
    if (isInOrder || at === false) return isInOrder ? position : -1;
    if (typeof at === "number")
      return at <= first.cells.length || header === false
        ? at - 1
        : refuse(`there is no column ${at} for ${shown(field)}: the header has ${first.width}.`);
    const orNone = mayBeEmpty ? `, or give columns: { ${field}: false } if it has none` : "";
    if (header === false)
      return refuse(
        `with no header, ${shown(field)} needs a number, as in columns: { ${field}: ${position + 1} }${orNone}.`,
      );
    const [found, twin] = positionsOf(at, cells, columns.names);
    if (twin !== undefined)
      return refuse(
        `two columns are called ${shown(at)}. Rename one, or give the number under "columns".`,
        cells[twin],
      );
    const names = cells.map(({ text }) => text.trim()).filter(Boolean);
    const orNumbers = isKnown ? "" : " If this row is data, give header: false and the numbers.";
    return (
      found ??
      refuse(
        `there is no column ${shown(at)}. ${suggest(at, names)} Name the column under "columns"${orNone}.${orNumbers}`,
      )
    );
  });
  if (!isKnown && positions.every((position, at) => position >= 0 || !columns.all[at]?.at))
    refuse(
      `this row does not name ${columns.names.map(shown).join(" and ")}, so it may be a header or data. Under "data", give header: true if the file starts with a header, or header: false if it has none. Below a title, name the "columns".`,
    );
  return positions;
}

/** Calls `visit` with each row's cell for each column. */
export function readCsvRows(
  file: CsvFile,
  layout: CsvLayout,
  visit: (row: CsvRow, cells: readonly (Scalar | undefined)[]) => void,
): void {
  const [{ source, settings }, { separator, first }] = [file, layout];
  const { columns, header, trim } = settings;
  const positions = positionsIn(file, layout);
  if (source.failed) return;
  const isNumbered = header === false && !columns.mayBePositional;
  const width = Math.max(
    isNumbered ? first.cells.length : first.width,
    ...positions.map((at) => at + 1),
  );
  // A comma may be part of a text, and would shift the cells after it. A tab is not.
  const mayBeRagged = isNumbered && separator === "\t";
  const read = cellReader(file, layout);
  let hasRowNames: boolean | undefined;
  let longest = first.cells.length;
  const onRow = (row: CsvRow): void => {
    const { cells, mark, strayQuote } = row;
    const cell = cells[0] as Scalar;
    if (mark) return refuseComment(source, row, mark);
    if (strayQuote) return source.report(strayQuote, STRAY_QUOTE);
    // Where a row is one cell, `""` is no blank line, and nor are spaces that count.
    const isElement = width === 1 && cells.length === 1 && (file.isQuoted(cell) || trim === false);
    if ((row.width === 0 && !isElement) || (header !== false && row.offset === first.offset))
      return;
    hasRowNames ??= header !== false && cells.length === first.cells.length + 1;
    if (row.width > width && !mayBeRagged)
      return source.report(
        cells[width] ?? row,
        `this row has ${row.width} cells, and the ${header === false ? "first row" : "header"} has ${width}. Put a cell that holds ${shown(separator)} in quotes${hasRowNames ? ". If the first column has row names, as R writes them, start the header with a separator" : ""}, or give "read".`,
      );
    const lacked = columns.all.find((each, at) => !each.mayBeEmpty && !cells[positions[at] ?? -1]);
    if (lacked)
      return source.report(
        cells.at(-1) ?? row,
        `this row ends before its cell for ${shown(lacked.field)}. ${separator === NO_SEPARATOR ? 'Give "separator" under "data"' : "Add the cell, or remove the row"}.`,
      );
    longest = Math.max(longest, cells.length);
    visit(
      row,
      positions.map((at) =>
        at < 0 ? undefined : cells[at] ? read(cells[at]) : { ...cell, text: "" },
      ),
    );
  };
  file.each(separator, (row) => (onRow(row), true), header === false ? undefined : first.offset);
  for (const { field } of columns.all.filter(
    (_, at) => !source.failed && (positions[at] ?? 0) >= longest,
  ))
    source.report(
      first,
      `no row has a cell for ${shown(field)}. Check "separator" and "columns", or give columns: { ${field}: false } if it has none.`,
    );
}
