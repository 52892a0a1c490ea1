import { shown } from "../tree.ts";
import { hasNames } from "./columns.ts";
import { type CsvFile, type CsvRow, NO_SEPARATOR } from "./csv.ts";
import { refuseComment } from "./lines.ts";

export interface CsvLayout {
  readonly separator: string;
  /** The header, or without one the first row. */
  readonly first: CsvRow;
  /** Whether its names or the schema say which of the two it is. */
  readonly isKnown: boolean;
}

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLED_ROWS = 50;

/** The first rows from `start`, without those that are blank or look like comments. */
export function sampleOf(file: CsvFile, separator: string, start?: number): CsvRow[] {
  const rows: CsvRow[] = [];
  const isSkipped = (row: CsvRow): boolean => row.mark !== undefined || row.width === 0;
  file.each(separator, (row) => isSkipped(row) || rows.push(row) < SAMPLED_ROWS, start);
  return rows;
}

/** Under each separator, the first row that has the columns' names, and a row above it that is no title. */
function headersOf(
  file: CsvFile,
  separators: readonly string[],
): { separator: string; first: CsvRow; lost?: CsvRow }[] {
  const filledIn = (row: CsvRow): number =>
    row.strayQuote ? Infinity : row.cells.filter(file.isFilled).length;
  // A wrong separator finds none, so each looks only a little further than the others have.
  for (let reach = 2 ** 14; ; reach *= 16) {
    const found = separators.flatMap((separator) => {
      const mustPart = separators.length > 1 && separator !== NO_SEPARATOR;
      let first: CsvRow | undefined;
      let fullest: CsvRow | undefined;
      file.each(separator, (row) => {
        if (row.mark !== undefined) return true;
        const mayBeHeader = !row.strayQuote && (row.cells.length > 1 || !mustPart);
        if (mayBeHeader && hasNames(file.settings.columns, row.cells)) first = row;
        else if (!fullest || filledIn(row) > filledIn(fullest)) fullest = row;
        return !first && row.offset < reach;
      });
      if (!first) return [];
      const lost = fullest && filledIn(fullest) >= filledIn(first) ? fullest : undefined;
      return { separator, first, lost };
    });
    if (found.length > 0 || reach > file.source.text.length) return found;
  }
}

/** Those that part every row, or else those that could be meant. The one that parts most rows comes first. */
function separatorsThatFit(file: CsvFile, separators: readonly string[]): string[] {
  const { header, columns } = file.settings;
  const trials = separators
    .map((separator) => ({
      separator,
      parted: sampleOf(file, separator).map((row) => !row.strayQuote && row.cells.length > 1),
    }))
    .sort((one, other) => other.parted.filter(Boolean).length - one.parted.filter(Boolean).length);
  const fitting = trials.filter(({ parted }) => parted.every(Boolean));
  // In a file of one column, a comma is part of a cell.
  const isOneColumn = columns.mayBePositional && columns.all.length === 1;
  const possible = trials.filter(({ parted }) => (header ? parted[0] : !isOneColumn));
  return (fitting.length > 0 ? fitting : possible).map(({ separator }) => separator);
}

/** Some programs quote cells between tabs, and others write a quote as any character. */
function refusesQuotes(file: CsvFile, separator: string): boolean {
  const { source, settings } = file;
  if (separator === "\t" && settings.quotes === undefined && source.text.includes('"'))
    file.each(separator, ({ cells, mark }) => {
      const quoted = !mark && cells.find((cell) => file.isQuoted(cell));
      if (quoted)
        source.report(
          quoted,
          'between tabs, this quote may enclose the cell or be part of it. Under "data", give quotes: true if it encloses it, or else quotes: false.',
        );
      return !quoted;
    });
  return source.failed;
}

/** Finds the separator and the header. Undefined for a file with no rows, or after a report. */
export function layoutOf(file: CsvFile): CsvLayout | undefined {
  const { source, givenSeparator: given } = file;
  const { header, columns, likelySeparator } = file.settings;
  const inText = SEPARATORS.filter((each) => source.text.includes(each));
  const headers =
    header === undefined ? headersOf(file, given ? [given] : [...inText, NO_SEPARATOR]) : [];
  const named = headers.find(({ lost }) => !lost) ?? headers[0];
  const rival = headers.find(({ first, lost }) => !lost && first.offset !== named?.first.offset);
  const fitting = named ? [named.separator] : given ? [given] : separatorsThatFit(file, inText);
  const [best = NO_SEPARATOR, other] = fitting;
  const isLikely = best === NO_SEPARATOR || fitting.some((each) => each === likelySeparator);
  const separator = (isLikely && likelySeparator) || best;
  if (refusesQuotes(file, separator)) return undefined;
  if (named && rival)
    return source.report(
      named.first,
      `the header could be this row, or under another separator that on line ${source.lineOf(rival.first)}. Remove a title, or give "separator" under "data".`,
    );
  if (named?.lost)
    return source.report(
      named.lost,
      `this row is as full as the header on line ${source.lineOf(named.first)}, so it may be data. Remove it if it is a title, or give "header" or "comment" under "data".`,
    );
  if (named) return { separator, first: named.first, isKnown: true };

  const sample = sampleOf(file, separator);
  // With no known header, the first row of the usual width is the one to speak of.
  const usual = sample.map(({ width }) => width).sort((one, two) => one - two)[sample.length >> 1];
  const first = sample.find(({ width }) => header !== undefined || width >= (usual ?? 0));
  if (!(header && first && hasNames(columns, first.cells)))
    file.each(separator, (row) => {
      if (row.mark) refuseComment(source, row, row.mark);
      return row.width === 0;
    });
  if (first && header !== undefined && other !== undefined && !isLikely)
    return source.report(
      first,
      `the separator could be ${shown(best)} or ${shown(other)}. Give "separator" under "data".`,
    );
  return first && { separator, first, isKnown: header !== undefined };
}
