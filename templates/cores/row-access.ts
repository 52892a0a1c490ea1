import { type Code, code, join } from "../code/code.ts";
import type { Members, Method } from "../code/declarations.ts";
import { ROW } from "../code/locals.ts";
import { NUMBER, THIS, VOID } from "../code/members.ts";
import { identifier } from "../code/text.ts";
import { counted, partParameters, partsOf } from "../shape/parts.ts";
import type { Parts, Shape } from "../shape/index.ts";
import { hasSetKey } from "./arenas.ts";
import type { Core, Lookup, Numbered, Walk, WritableLookup } from "./core.ts";
import type { RowTable } from "./row-table.ts";

// A local table has `find(…key)`, which gives a row or a negative number, `insert(miss, …key, …value)`, which takes
// that number, and `remove(row)`. These are the methods around them, and the code that calls them.

/** The row that a core's `each` is on. */
export const EACH_ROW = code`own`;

/** What the public methods need to know of where entries lie. */
export type RowLayout = Pick<RowTable, "needs" | "capacity" | "name" | "key" | "value" | "entry">;

/** The one place where a lookup's key is checked. */
export const rowOfMethod = (key: Shape): Method => ({
  docs: "The row of a key that is not checked yet, or a negative number.",
  name: "rowOf",
  parameters: { key: key.lookupType },
  returns: NUMBER,
  body: code`
    ${key.take({ variable: "key", subject: "", to: "probe", otherwise: code`return -1;` })}
    return this.find(${join(counted(key, partsOf(key, "key")))});`,
});

export function rowMethods({ key, value, entry }: RowLayout): Members {
  const here = entry(THIS, ROW);
  const row = { row: NUMBER };
  return [
    rowOfMethod(key),
    [
      { name: "keyAt", parameters: row, returns: key.type, body: code`return ${here.readKey};` },
      value && {
        name: "valueAt",
        parameters: row,
        returns: value.type,
        body: code`return ${here.readValue};`,
      },
      value && {
        name: "setValue",
        parameters: { ...row, ...partParameters(value, "value") },
        returns: VOID,
        body: here.setValue(partsOf(value, "value")),
      },
    ],
  ];
}

/** What a lookup that gave `row` has found. */
export const foundIn = (table: Code, row: Code): Omit<Lookup, "key" | "value"> => ({
  row,
  hit: code`${row} >= 0`,
  miss: code`${row} < 0`,
  readKey: code`${table}.keyAt(${row})`,
  readValue: code`${table}.valueAt(${row})`,
});

interface RowLookups<Found> {
  probe(table: Code, key: Parts, body: (found: Found) => Code, name?: string): Code;
  seek(table: Code, variable: string, absent: Code, body: (found: Found) => Code): Code;
}

/** How a core whose class has `find` and `rowOf` looks keys up. */
export const rowLookups = <Found>(
  key: Shape,
  found: (table: Code, row: Code, key?: Parts) => Found,
): RowLookups<Found> => ({
  probe: (table, parts, body, row = "row") => code`
    const ${identifier(row)} = ${table}.find(${join(counted(key, parts))});
    ${body(found(table, identifier(row), parts))}`,
  seek: (table, variable, _absent, body) => code`
    const row = ${table}.rowOf(${identifier(variable)});
    ${body(found(table, ROW))}`,
});

export interface RowAccess extends Pick<Core, "probe" | "seek" | "walk"> {
  readonly found: Numbered["found"];
}

/** Lets a core change how the entry in `row` is used and written. `key` is the one that was sought. */
export type Adapter = (found: WritableLookup, table: Code, row: Code, key: Parts) => WritableLookup;

export function rowAccess(
  { key, value: stored, entry, adapt = (found) => found }: RowLayout & { readonly adapt?: Adapter },
  walk: Pick<Walk, "type" | "start">,
  callsSetKey = hasSetKey(key),
): RowAccess {
  const plain = (table: Code, row: Code, parts: Parts): WritableLookup => ({
    ...entry(table, row),
    ...foundIn(table, row),
    flat: stored?.primitive && stored.lanes.length === 1 ? entry(table, row) : undefined,
    setValue: (value) => code`${table}.setValue(${join([row, ...value])});`,
    ...(callsSetKey && {
      setKey: (spelling: Parts) => code`${table}.setKey(${join([row, ...spelling])});`,
    }),
    remove: code`${table}.remove(${row});`,
    insert: (value = []) => code`${table}.insert(${join([row, ...parts, ...value])});`,
  });
  const found: Numbered["found"] = (table, row, parts = []) =>
    adapt(plain(table, row, parts), table, row, parts);
  return {
    found,
    ...rowLookups(key, found),
    walk: {
      ...walk,
      at: (own) => found(code`${own}.table`, code`${own}.row`),
      isOnEntry: (own) => code`${own}.isOnEntry()`,
    },
  };
}
