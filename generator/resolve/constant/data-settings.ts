import { extname } from "node:path";
import type { z } from "zod";
import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { isMaybe } from "../../../templates/plan/queries.ts";
import type { Column, Columns } from "../../load/data/columns.ts";
import type { CsvSettings } from "../../load/data/csv-layout.ts";
import * as grammar from "../../load/grammar.ts";
import {
  readBoolean,
  readInteger,
  readKeys,
  readKeyword,
  readNamed,
  readText,
} from "../../load/read.ts";
import type { SourceText } from "../../load/source.ts";
import { suggest } from "../../load/suggest.ts";
import { isNull, type Pair, shown, type Tree } from "../../load/tree.ts";

export type Format = z.infer<typeof grammar.dataFormat>;
export type Duplicates = z.infer<typeof grammar.duplicates>;

/** What `data` says. */
export interface DataSettings extends CsvSettings {
  readonly file: Tree;
  readonly format: Format;
  readonly columns: Columns;
  readonly hasGivenColumns: boolean;
  readonly duplicates: Duplicates;
}

const FORMATS: ReadonlyMap<string, Format> = new Map([
  [".csv", "csv"],
  [".tsv", "csv"],
  [".json", "json"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".txt", "lines"],
]);

/** The fields that a row has for a key or a value. One that is no struct is a field itself. */
export const fieldsOf = (
  type: TypePlan,
  role: string,
): readonly { name: string; type: TypePlan }[] =>
  type.kind === "struct" ? type.fields : [{ name: role, type }];

function readColumns(
  source: SourceText,
  written: readonly Pair[],
  { key, value }: TablePlan,
): Columns {
  const fields = value
    ? [...fieldsOf(key, "key"), ...fieldsOf(value, "value")]
    : fieldsOf(key, "element");
  const names = fields.map(({ name }) => name);
  const given = new Map<string, string | number | undefined>();
  for (const { key: field, value: at } of written) {
    if (!names.includes(field.text))
      source.report(
        field,
        `there is no field ${shown(field.text)} to give a column to. ${suggest(field.text, names)}`,
      );
    else if (at.kind === "scalar" && !at.quoted && /^[+-]?\d+$/.test(at.text))
      given.set(
        field.text,
        readInteger(source, at, grammar.columnNumber, "the number of a column"),
      );
    else given.set(field.text, readText(source, at, "a column"));
  }
  return {
    all: fields.map(({ name, type }): Column => ({
      field: name,
      at: given.get(name) ?? name,
      mayBeMissing: type.kind === "optional" && !given.has(name) && type !== key && type !== value,
      mayBeEmpty: isMaybe(type),
    })),
    mayBePositional: given.size === 0 && key.kind !== "struct" && value?.kind !== "struct",
  };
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

export function readDataSettings(
  source: SourceText,
  tree: Tree,
  plan: TablePlan,
): DataSettings | undefined {
  const problemsBefore = source.problemCount;
  const keys =
    tree.kind === "mapping" ? readKeys(source, tree, grammar.dataObject, '"data"') : undefined;
  const file = keys ? keys.file?.value : tree;
  if (file?.kind !== "scalar" || isNull(file))
    return keys?.hasUnknown
      ? undefined
      : source.report(
          file ?? tree,
          '"data" needs the path of a file, as in "data: ./words.txt" or "data: { file: ./words.txt }".',
        );
  const ending = extname(file.text.trim()).toLowerCase();
  const format = keys?.format
    ? readKeyword(source, keys.format.value, grammar.dataFormat, "format")
    : (FORMATS.get(ending) ??
      source.report(
        file,
        `the ending of ${shown(file.text)} does not tell its format. Use ${[...FORMATS.keys()].join(", ")}, or give "format".`,
      ));
  if (!format) return undefined;
  for (const key of ["header", "separator", "columns"] as const) {
    const pair = keys?.[key];
    if (pair && (key === "columns" ? format === "lines" : format !== "csv"))
      source.report(
        pair.key,
        `the format "${format}" takes no "${key}". Remove it, or give "format: csv".`,
      );
  }
  if (format === "lines" && plan.value)
    source.report(
      file,
      'a line is one element, and a map needs a key and a value. Give "format: csv".',
    );
  const written = keys?.columns ? readNamed(source, keys.columns.value, '"columns"') : [];
  const settings = {
    file,
    format,
    columns: readColumns(source, written, plan),
    hasGivenColumns: written.length > 0,
    hasHeader: !keys?.header || readBoolean(source, keys.header.value, '"header"') === true,
    separator: keys?.separator && readSeparator(source, keys.separator.value),
    likelySeparator: ending === ".tsv" ? "\t" : undefined,
    duplicates:
      (keys?.duplicates &&
        readKeyword(source, keys.duplicates.value, grammar.duplicates, '"duplicates"')) ??
      "error",
  };
  return source.problemCount === problemsBefore ? settings : undefined;
}
