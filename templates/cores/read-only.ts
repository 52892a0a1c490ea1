import { type Code, code } from "../code/code.ts";
import { internalClass, type Members } from "../code/declarations.ts";
import { BOOLEAN, counter, NUMBER, THIS } from "../code/members.ts";
import { partsOf, probeParameters } from "../shape/parts.ts";
import type { KeyForm, Lookup, ReadableCore, ReadOnlySpec } from "./core.ts";
import { foundIn, rowLookups, rowOfMethod } from "./row-access.ts";

// A table that never changes has `find`, `rowOf`, `keyAt` and `valueAt`. A row is any number that is not negative.

export interface ReadOnlyRows {
  readonly table: Code;
  /** Statements that return the row of a key, or -1. */
  search(table: Code, sought: KeyForm): Code;
  /** The row of the entry at `this.index`, in a walk that is still on the row before. Absent if the two are one. */
  readonly nextRow?: Code;
  /** The value where it lies. Absent if it must be decoded. */
  readonly storedValue?: (table: Code, row: Code) => Code;
}

export const lookupMethods = (
  { key }: ReadOnlySpec,
  search: ReadOnlyRows["search"],
  docs = "The key's row, or -1.",
): Members => [
  rowOfMethod(key),
  {
    docs,
    name: "find",
    parameters: probeParameters(key, "key"),
    returns: NUMBER,
    body: search(THIS, { form: key, parts: partsOf(key, "key") }),
  },
];

export function readOnlyCore(
  { name, title, key, value }: ReadOnlySpec,
  { table, search, nextRow, storedValue }: ReadOnlyRows,
): ReadableCore {
  const index = (own: Code): Code => (nextRow ? code`${own}.index` : code`${own}.row`);
  const walk = internalClass(`${title}Walk`, () => ({
    docs: `A position in ${name}.`,
    members: [
      { name: "table", is: ["readonly"], type: table },
      nextRow && counter("index", undefined, -1),
      counter("row", undefined, -1),
      { name: "constructor", parameters: { table }, body: code`this.table = table;` },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { size } = this.table;
          ${
            nextRow
              ? code`
                if (this.index === size || ++this.index === size) return false;
                this.row = ${nextRow};
                return true;`
              : code`return this.row < size && ++this.row < size;`
          }`,
      },
    ],
  }));

  const found = (owner: Code, row: Code): Lookup => ({
    ...foundIn(owner, row),
    key: [],
    value: value?.split(storedValue?.(owner, row) ?? code`held`) ?? [],
    loadValue: storedValue ? undefined : code`const held = ${owner}.valueAt(${row});`,
  });
  return {
    table,
    walk: {
      type: walk,
      start: (owner) => code`new ${walk}(${owner})`,
      at: (own) => found(code`${own}.table`, code`${own}.row`),
      isOnEntry: (own) => code`${index(own)} >= 0 && ${index(own)} < ${own}.table.size`,
    },
    ...rowLookups(key, found),
    numbered: { found, search, samplesText: true },
  };
}
