import type { Scalar } from "../tree.ts";
import { type CsvLayout, sampleOf } from "./csv-layout.ts";
import type { CsvFile } from "./csv.ts";
import { isMissing } from "./lines.ts";

/** Gives a cell's text, without the spaces around it that do not count, and without a spelling of no value. */
export function cellReader(
  file: CsvFile,
  { separator, first }: CsvLayout,
): (cell: Scalar) => Scalar {
  const { source, settings } = file;
  const later = sampleOf(file, separator, first.offset)
    .flatMap(({ cells }) => (cells.length === first.cells.length ? cells.slice(1) : []))
    .filter((cell) => cell.text !== "" && !file.isQuoted(cell));
  // It was typed with a space after every separator.
  const isSpaced =
    settings.trim === undefined &&
    separator !== "\t" &&
    later.length > 1 &&
    later.every(({ text }) => text.startsWith(" "));
  const trimmed = (cell: Scalar): Scalar => {
    const { text, offset } = cell;
    const hasSpace = isSpaced && text !== "" && source.text[offset - 1] === separator;
    if (!(settings.trim || hasSpace) || file.isQuoted(cell)) return cell;
    if (hasSpace && !text.startsWith(" "))
      return (
        source.reportOnce(
          cell,
          'the first rows have a space after every separator, and this cell has none. Under "data", give trim: true to remove such spaces, or trim: false to keep them.',
        ) ?? cell
      );
    const bare = hasSpace ? text.slice(1) : text.trim();
    return { ...cell, text: bare, offset: offset + text.indexOf(bare, Number(hasSpace)) };
  };
  let unquoted: Set<string> | undefined;
  /** A file that has both `NA` and `"NA"` tells no value from text in that way. */
  const isAlsoUnquoted = (text: string): boolean | undefined => {
    if (!unquoted) {
      const found = (unquoted = new Set());
      file.each(separator, ({ cells }) => {
        for (const cell of cells)
          if (!file.isQuoted(cell) && settings.missing?.includes(cell.text)) found.add(cell.text);
        return true;
      });
    }
    return unquoted.has(text);
  };
  return (written) => {
    const cell = trimmed(written);
    if (cell !== written && file.isQuoted(cell))
      source.report(
        cell,
        'a quote counts only right after the separator. Remove the space before it, or give quotes: false under "data".',
      );
    const isNone =
      isMissing(source, cell, settings) && !(file.isQuoted(cell) && isAlsoUnquoted(cell.text));
    return isNone ? { ...cell, text: "" } : cell;
  };
}
