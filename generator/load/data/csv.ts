import Papa from "papaparse";
import type { SourceText } from "../source.ts";
import type { Scalar } from "../tree.ts";
import type { Columns } from "./columns.ts";
import { commentMarkOf, type TextRules } from "./lines.ts";

export interface CsvSettings extends TextRules {
  readonly columns: Columns;
  readonly header?: boolean;
  readonly quotes?: boolean;
  readonly separator?: string;
  /** What the file's ending suggests. */
  readonly likelySeparator?: string;
}

export interface CsvRow {
  readonly offset: number;
  readonly cells: readonly Scalar[];
  /** The number of cells up to the last one that is not blank. */
  readonly width: number;
  /** Where a quote is out of place, in which case the cells mean nothing. */
  readonly strayQuote?: Scalar;
  /** Set where the row looks like a comment, and the schema does not say. */
  readonly mark?: string;
}

/** The separator of a file of one column, and the quote of one that has none. No data file has a NUL. */
export const [NO_SEPARATOR, NO_QUOTE] = ["\0\0", "\0"];

/** The line that Excel reads a file's separator from. */
const DECLARATION = /^"?sep=(.)"?[,;\t ]*\n/i;

/** The rows of a file, under any separator. */
export class CsvFile {
  readonly source: SourceText;
  readonly settings: CsvSettings;
  /** The parser takes one kind of line end. Every offset stays, and a CRLF only adds an empty line. */
  readonly #plain: string;
  readonly #declaration: RegExpExecArray | null;

  constructor(source: SourceText, settings: CsvSettings) {
    this.source = source;
    this.settings = settings;
    this.#plain = source.text.replaceAll("\r", "\n");
    this.#declaration = DECLARATION.exec(this.#plain);
  }

  get givenSeparator(): string | undefined {
    return this.settings.separator ?? this.#declaration?.[1];
  }

  isQuoted({ offset }: Scalar): boolean {
    return this.settings.quotes !== false && this.#plain[offset] === '"';
  }

  readonly isFilled = (cell: Scalar): boolean =>
    this.isQuoted(cell) ? cell.text !== "" : /[^ \t]/.test(cell.text);

  /** Calls `visit` with each row from `start` that is no empty line and no comment, until it returns false. */
  each(
    separator: string,
    visit: (row: CsvRow) => boolean,
    start = this.#declaration?.[0].length ?? 0,
  ): void {
    const [plain, { settings }] = [this.#plain, this];
    for (let offset = start, goesOn = true; goesOn && offset < plain.length; start = offset)
      Papa.parse<string[]>(plain.slice(start), {
        delimiter: separator,
        newline: "\n",
        quoteChar: settings.quotes === false ? NO_QUOTE : '"',
        // That mode splits the whole text first.
        fastMode: false,
        step: ({ data, errors: [error], meta }, parser) => {
          const [at, end] = [offset, start + meta.cursor];
          const mark = commentMarkOf(plain.slice(at, end), settings);
          // A quote in a comment opens nothing, so the parser starts again on the next line.
          offset = mark ? plain.indexOf("\n", at) + 1 || plain.length : end;
          if (at < end && plain[at] !== "\n" && !(mark && settings.comment)) {
            const cells = this.#placed(at, data, separator);
            const width = cells.findLastIndex(this.isFilled) + 1;
            const strayQuote =
              error &&
              (cells.findLast((cell) => cell.offset < start + (error.index ?? 0)) ?? cells[0]);
            goesOn = visit({ offset: at, cells, width, strayQuote, mark });
          }
          if (!goesOn || offset !== end) parser.abort();
        },
      });
  }

  /** The parser gives no positions, so they are counted from the cells. */
  #placed(offset: number, texts: readonly string[], separator: string): Scalar[] {
    return texts.map((text) => {
      // Some programs quote every cell, so quotes say nothing of a cell's type.
      const cell = { kind: "scalar" as const, text, quoted: false, offset };
      offset += text.length;
      if (this.isQuoted(cell)) {
        const closing = offset + text.split('"').length;
        if (text.includes("\n"))
          cell.text = this.source.text.slice(cell.offset + 1, closing).replaceAll('""', '"');
        // Spaces may follow the quote.
        for (offset = closing + 1; /[^\S\n]/.test(this.#plain[offset] ?? ""); offset++)
          if (this.#plain[offset] === separator) break;
      }
      offset += separator.length;
      return cell;
    });
  }
}
