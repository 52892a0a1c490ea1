import type { Scalar } from "../tree.ts";
import { type CsvLayout, sampleOf } from "./csv-layout.ts";
import type { CsvFile } from "./csv.ts";
import { isMissing } from "./lines.ts";

/** Whether the first rows were typed with a space after every separator. */
function startsSpaced(file: CsvFile, { separator, first }: CsvLayout): boolean {
  const later = sampleOf(file, separator, first.offset)
    .flatMap(({ cells }) => (cells.length === first.cells.length ? cells.slice(1) : []))
    .filter((cell) => cell.text !== "" && !file.isQuoted(cell));
  return later.length > 1 && later.every(({ text }) => text.startsWith(" "));
}

/** Gives a cell's text, without the spaces around it that do not count, and without a spelling of no value. */
export function cellReader(file: CsvFile, layout: CsvLayout): (cell: Scalar) => Scalar {
  const [{ source, settings }, { separator }] = [file, layout];
  const isSpaced = settings.trim === undefined && separator !== "\t" && startsSpaced(file, layout);
  const trimmed = (cell: Scalar): Scalar => {
    const { text, offset } = cell;
    if (!(settings.trim || isSpaced) || file.isQuoted(cell)) return cell;
    if (settings.trim) {
      const bare = text.trim();
      return { ...cell, text: bare, offset: offset + text.indexOf(bare) };
    }
    if (text === "" || source.text[offset - 1] !== separator) return cell;
    if (text.startsWith(" ")) return { ...cell, text: text.slice(1), offset: offset + 1 };
    source.reportOnce(
      cell,
      'the first rows have a space after every separator, and this cell has none. Under "data", give trim: true to remove such spaces, or trim: false to keep them.',
    );
    return cell;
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
