import { extname } from "node:path";
import type { z } from "zod";
import type { TablePlan, UserExport } from "../../../templates/plan/index.ts";
import type { CsvSettings } from "../../load/data/csv.ts";
import * as grammar from "../../load/grammar.ts";
import { type Keyed, readBoolean, readKeys, readKeyword, readText } from "../../load/read.ts";
import type { SourceText } from "../../load/source.ts";
import { isBlank, isNull, type Scalar, shown, type Tree } from "../../load/tree.ts";
import { readUserExport } from "../../load/user-export.ts";
import { type ColumnSettings, isFalse, readColumns } from "./columns.ts";

export type Format = z.infer<typeof grammar.dataFormat>;
export type Duplicates = z.infer<typeof grammar.duplicates>;
type Keys = Keyed<keyof typeof grammar.dataObject.shape>;

export interface FormatSettings extends CsvSettings, ColumnSettings {
  readonly file: Scalar;
  readonly format: Format;
}

export interface ReadSettings {
  readonly file?: Scalar;
  readonly read: UserExport;
  /** Where the schema names the function. */
  readonly place: Tree;
}

/** What `data` says. */
export type DataSettings = (FormatSettings | ReadSettings) & { readonly duplicates: Duplicates };

const FORMATS: ReadonlyMap<string, Format> = new Map([
  [".csv", "csv"],
  [".tsv", "csv"],
  [".json", "json"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".txt", "lines"],
]);

/** The keys that describe a format, each with the formats that take it. */
const FORMAT_KEYS: readonly (readonly [keyof Keys, readonly Format[]])[] = [
  ["format", grammar.dataFormat.options],
  ["columns", grammar.dataFormat.options],
  ["header", ["csv"]],
  ["separator", ["csv"]],
  ["quotes", ["csv"]],
  ["comment", ["csv", "lines", "jsonl"]],
  ["missing", ["csv", "lines"]],
  ["trim", ["csv", "lines"]],
];

function whyNoFormat(ending: string): string {
  if (/^\.(gz|tgz|bz2|xz|zst|br|zip)$/.test(ending))
    return 'is compressed. Unpack it, or give "read", with a function that does';
  if (/^\.(xls[xmb]?|ods|numbers)$/.test(ending))
    return 'is a workbook. Save the sheet as CSV, or give "read", with a function that reads it';
  return `has an ending that does not tell its format. Use ${[...FORMATS.keys()].join(", ")}, or give "format" or "read"`;
}

function readSeparator(source: SourceText, tree: Tree): string | undefined {
  const text = readText(source, tree, '"separator"')?.replace(/^(tab|\\t)$/i, "\t");
  return text === undefined || /^[^"\n\r\ufeff]$/u.test(text)
    ? text
    : source.report(
        tree,
        `"separator" must be one character, such as ";" or "\\t", not ${shown(text)}.`,
      );
}

function readComment(source: SourceText, tree: Tree): string | false | undefined {
  if (isFalse(tree)) return false;
  const isMark = tree.kind === "scalar" && /^[^\r\n]+$/.test(tree.text) && tree.text !== "true";
  return isMark
    ? tree.text
    : source.report(
        tree,
        `"comment" must be false, or what a comment starts with, in quotes: "#".`,
      );
}

const readMissing = (source: SourceText, tree: Tree): string[] =>
  (tree.kind === "list" ? tree.items : isBlank(tree) ? [] : [tree]).flatMap(
    (item) => readText(source, item, 'a spelling under "missing"') ?? [],
  );

function readFormatSettings(
  source: SourceText,
  file: Scalar,
  keys: Keys,
  plan: TablePlan,
): FormatSettings | undefined {
  const ending = extname(file.text.trim()).toLowerCase();
  const format = keys.format
    ? readKeyword(source, keys.format.value, grammar.dataFormat, "format")
    : (FORMATS.get(ending) ?? source.report(file, `${shown(file.text)} ${whyNoFormat(ending)}.`));
  if (!format) return undefined;
  for (const [key, formats] of FORMAT_KEYS)
    if (keys[key] && !formats.includes(format))
      source.report(
        keys[key].key,
        `the format "${format}" takes no "${key}". Remove it, or give "format: csv".`,
      );
  if (format === "lines" && plan.value)
    source.report(
      file,
      `a line is one element, and a ${plan.kind} needs a key and a value. Give "format: csv".`,
    );
  const columns = readColumns(source, keys.columns?.value, plan);
  if (format === "lines" && columns.hasGivenColumns)
    source.report(
      keys.columns?.key ?? file,
      'a line has no columns. Remove them, or give "format: csv".',
    );
  const flag = (key: keyof Keys): boolean | undefined =>
    keys[key] && readBoolean(source, keys[key].value, `"${key}"`);
  return {
    file,
    format,
    ...columns,
    header: flag("header"),
    quotes: flag("quotes"),
    trim: flag("trim"),
    comment: keys.comment && readComment(source, keys.comment.value),
    missing: keys.missing && readMissing(source, keys.missing.value),
    separator: keys.separator && readSeparator(source, keys.separator.value),
    likelySeparator: ending === ".tsv" ? "\t" : undefined,
  };
}

function readFunction(source: SourceText, place: Tree, keys: Keys): ReadSettings | undefined {
  for (const [key] of FORMAT_KEYS)
    if (keys[key])
      source.report(
        keys[key].key,
        `"${key}" describes a format, and "read" gives the rows in place of one. Remove one of them.`,
      );
  const own = readKeys(source, place, grammar.readObject, '"read"');
  const read = own && readUserExport(source, place, own, own.name);
  return read && { read, place };
}

export function readDataSettings(
  source: SourceText,
  tree: Tree,
  plan: TablePlan,
): DataSettings | undefined {
  const problemsBefore = source.problemCount;
  const isPath = tree.kind !== "mapping";
  const keys: Keys =
    (isPath ? undefined : readKeys(source, tree, grammar.dataObject, '"data"')) ?? {};
  const written = isPath ? tree : keys.file?.value;
  const file = written?.kind === "scalar" && !isNull(written) ? written : undefined;
  // A key that is missing was probably the one that is misspelt.
  if (!file && (written || !keys.read) && source.problemCount === problemsBefore)
    source.report(
      written ?? tree,
      '"data" needs the path of a file, as in "data: ./words.txt" or "data: { file: ./words.txt }".',
    );
  const settings = keys.read
    ? readFunction(source, keys.read.value, keys)
    : file && readFormatSettings(source, file, keys, plan);
  const duplicates = keys.duplicates
    ? readKeyword(source, keys.duplicates.value, grammar.duplicates, '"duplicates"')
    : "error";
  if (keys.duplicates && plan.kind === "multimap")
    source.report(
      keys.duplicates.key,
      'a multimap takes no "duplicates": each row adds a value to its key. Remove it.',
    );
  if (keys.duplicates && duplicates && duplicates !== "error" && plan.kind === "interner")
    source.report(
      keys.duplicates.key,
      'an interner cannot drop a repeated element, which would shift the ids after it. Remove "duplicates".',
    );
  return settings && duplicates && source.problemCount === problemsBefore
    ? { file, ...settings, duplicates }
    : undefined;
}
