import type { SourceText } from "../source.ts";
import { shown } from "../tree.ts";
import { type Columns, namedIn } from "./columns.ts";
import { type CsvRow, declaredSeparator, eachCsvRow } from "./csv.ts";

export interface CsvSettings {
  readonly hasHeader: boolean;
  readonly separator?: string;
  /** What the file's ending suggests. */
  readonly likelySeparator?: string;
}

export interface CsvLayout {
  readonly separator: string;
  /** The header, or without one the first row. Whatever is above it is a title. */
  readonly first: CsvRow;
  /** Whether it was typed with a space after each separator, which is then no part of a cell. */
  readonly isSpaced: boolean;
}

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLED_ROWS = 50;

interface Trial extends CsvLayout {
  /** How well the separator fits, or 0 if it does not part the file into columns. */
  readonly rank: number;
}

/** The row that has the names of the columns. */
function namedRow(rows: readonly CsvRow[], columns: Columns): CsvRow | undefined {
  const needed = columns.all.filter(
    ({ at, mayBeMissing }) => typeof at === "string" && !mayBeMissing,
  );
  const usualWidth =
    rows.map(({ width }) => width).sort((left, right) => left - right)[rows.length >> 1] ?? 0;
  // Below the first full row, a cell with one name may just be data.
  const reach =
    usualWidth > 1
      ? rows.findIndex(({ width }) => width >= usualWidth) + 1
      : columns.mayBePositional
        ? 2
        : Infinity;
  return rows.slice(0, needed.length > 1 ? Infinity : reach).find(({ cells }) => {
    const found = namedIn(columns, cells);
    return found.length > 0 && needed.every((column) => found.includes(column));
  });
}

function startsCellsWithSpaces({ text }: SourceText, rows: readonly CsvRow[]): boolean {
  const later = rows
    .flatMap(({ cells }) => cells.slice(1))
    .filter((cell) => cell.text !== "" && text[cell.offset] !== '"');
  return later.length > 1 && later.every((cell) => cell.text.startsWith(" "));
}

function trial(
  source: SourceText,
  separator: string,
  columns: Columns,
  hasHeader: boolean,
): Trial | undefined {
  const sample: CsvRow[] = [];
  eachCsvRow(source, separator, (row) => sample.push(row) < SAMPLED_ROWS);
  const rows = sample.filter(({ strayQuote }) => !strayQuote);
  const named = hasHeader ? namedRow(rows, columns) : undefined;
  // Without names, a title is told by its having one cell.
  const first = named ?? rows.find(({ width }) => hasHeader && width > 1) ?? sample[0];
  if (!first) return undefined;
  const even = rows.filter(({ cells }) => cells.length === first.cells.length);
  const parted = rows.filter(({ cells }) => cells.length > 1);
  const isSpaced =
    separator !== "\t" &&
    startsCellsWithSpaces(
      source,
      even.filter(({ offset }) => offset >= first.offset),
    );
  const share = parted.length * 2 < sample.length ? 0 : even.length / sample.length;
  return {
    separator,
    first,
    isSpaced,
    rank: first.cells.length < 2 ? 0 : named ? first.cells.length : share,
  };
}

/** Finds the separator and the header. Undefined for a file with no rows, or after a report. */
export function layoutOf(
  source: SourceText,
  columns: Columns,
  { hasHeader, separator = declaredSeparator(source), likelySeparator }: CsvSettings,
): CsvLayout | undefined {
  if (separator !== undefined) return trial(source, separator, columns, hasHeader);
  const trials = SEPARATORS.flatMap((each) => trial(source, each, columns, hasHeader) ?? []);
  const top = Math.max(...trials.map(({ rank }) => rank));
  // In a file of one column, a comma is part of a cell.
  if (top <= 0) return trials.find((each) => !source.text.includes(each.separator)) ?? trials[0];
  const best = trials.filter(({ rank }) => rank === top);
  const [one, other] = best;
  if (!one || !other) return one;
  return (
    best.find((each) => each.separator === likelySeparator) ??
    source.report(
      one.first,
      `the separator could be ${shown(one.separator)} or ${shown(other.separator)}. Give "separator" under "data".`,
    )
  );
}
