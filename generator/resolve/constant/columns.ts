import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { childrenOf, isMaybe } from "../../../templates/plan/queries.ts";
import { type Column, type Columns, columnsOf } from "../../load/data/columns.ts";
import { columnNumber } from "../../load/grammar.ts";
import { readInteger, readNamed, readText } from "../../load/read.ts";
import type { SourceText } from "../../load/source.ts";
import { suggest } from "../../load/suggest.ts";
import { shown, type Tree } from "../../load/tree.ts";
import { pathOf } from "./field-tally.ts";

/** What `columns` says. */
export interface ColumnSettings {
  readonly columns: Columns;
  /** Whether it gives any field a name or a number. */
  readonly hasGivenColumns: boolean;
  /** The paths of the fields that the file does not have. */
  readonly leftOut: ReadonlySet<string>;
}

interface Field {
  readonly name: string;
  readonly type: TypePlan;
}

/** The fields that a row has for a key or a value. One that is no struct is a field itself. */
export const fieldsOf = (type: TypePlan, role: string): readonly Field[] =>
  type.kind === "struct" ? type.fields : [{ name: role, type }];

/** The fields inside one, at any depth, each under its path. */
const fieldsIn = ({ name, type }: Field): Field[] =>
  type.kind === "struct"
    ? type.fields
        .map((field) => ({ name: pathOf(name, field.name), type: field.type }))
        .flatMap((field) => [field, ...fieldsIn(field)])
    : childrenOf(type).flatMap((child) => fieldsIn({ name, type: child }));

export const isFalse = (tree: Tree): boolean =>
  tree.kind === "scalar" && !tree.quoted && /^false$/i.test(tree.text);

export function readColumns(
  source: SourceText,
  tree: Tree | undefined,
  { key, value }: TablePlan,
): ColumnSettings {
  const fields = value
    ? [...fieldsOf(key, "key"), ...fieldsOf(value, "value")]
    : fieldsOf(key, "element");
  const given = new Map<string, Column["at"] | undefined>();
  const leftOut = new Set<string>();
  for (const { key: field, value: at } of tree ? readNamed(source, tree, '"columns"') : []) {
    const all = [...fields, ...fields.flatMap(fieldsIn)];
    // A field inside another may go by its own name, if no other has that.
    const exact = all.filter(({ name }) => name === field.text);
    const meant =
      exact.length > 0 ? exact : all.filter(({ name }) => name.endsWith(`.${field.text}`));
    const [first] = meant;
    if (!first || meant.some(({ name }) => name !== first.name))
      source.report(
        field,
        `there is no field ${shown(field.text)} to give a column to. ${suggest(
          field.text,
          (first ? meant : all).map(({ name }) => name),
        )}`,
      );
    else if (isFalse(at) && meant.some(({ type }) => !isMaybe(type)))
      source.report(at, `${shown(first.name)} needs a column, unless it is optional or nullable.`);
    else if (isFalse(at)) leftOut.add(first.name);
    else if (!fields.includes(first))
      source.report(at, `a field inside another takes only false. To rename it, give "read".`);
    else if (at.kind === "scalar" && !at.quoted && /^[+-]?\d+$/.test(at.text))
      given.set(first.name, readInteger(source, at, columnNumber, "the number of a column"));
    else given.set(first.name, readText(source, at, "a column"));
  }
  const all = fields.map(({ name, type }) => ({
    field: name,
    at: !leftOut.has(name) && (given.get(name) ?? name),
    mayBeEmpty: isMaybe(type),
  }));
  const isPlain = key.kind !== "struct" && value?.kind !== "struct";
  return {
    columns: columnsOf(all, isPlain && given.size === 0 && all.every(({ at }) => at !== false)),
    hasGivenColumns: given.size > 0,
    leftOut,
  };
}
