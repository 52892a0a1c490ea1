import { type Code, code } from "../code/code.ts";
import { internalClass, type Members, runtime } from "../code/declarations.ts";
import { BOOLEAN, counter, NUMBER, THIS } from "../code/members.ts";
import type { TypePlan } from "../plan/index.ts";
import { goesByUnits, isByteString } from "../plan/queries.ts";
import { partsOf, probeParameters } from "../shape/parts.ts";
import type { KeyForm, Lookup, Ordered, ReadableCore, ReadOnlySpec, Walk } from "./core.ts";
import { foundIn, rowLookups, rowOfMethod } from "./row-access.ts";

// A table that never changes has `find`, `rowOf`, `keyAt` and `valueAt`. A row is any number that is not negative.
// A key's position counts those before it in the table's order, so it is its rank if that is sorted.
// With groups, `valueAt` also takes an index below `countAt(row)`, and there are `pairCount` and `pairsBefore(rank)`.

type Mapping = (table: Code, number: Code) => Code;

export interface ReadOnlyCore extends ReadableCore {
  readonly rowAt: Mapping;
  /** Needs `hasIds`. */
  readonly positionOf: Mapping;
}

/** Each mapping is absent if a row is its own position. */
export interface ReadOnlyRows
  extends
    Partial<Pick<ReadOnlyCore, "rowAt" | "positionOf">>,
    Pick<Ordered, "keyIn" | "spanIn" | "shortcuts"> {
  readonly table: Code;
  /** Statements that return the row of a key, or -1. */
  search(table: Code, sought: KeyForm): Code;
  /** The value where it lies. Absent if it must be decoded. */
  readonly storedValue?: Mapping;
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

/** Whether a key of this type can be compared where it lies, in a column or an image. */
export const hasSpans = (type: TypePlan): boolean =>
  type.kind === "string" ? goesByUnits(type) : isByteString(type);

/** `keyIn` for a table that has, or makes, whole keys. */
export const wholeKeys =
  ({ key }: ReadOnlySpec, keyAt: Mapping): Ordered["keyIn"] =>
  (table, row) =>
    key.primitive
      ? { parts: key.split(keyAt(table, row)) }
      : { decode: code`const stored = ${keyAt(table, row)};`, parts: key.split(code`stored`) };

type Found = (table: Code, row: Code) => Lookup;

function wholeWalk(
  { name, title }: ReadOnlySpec,
  { table, rowAt }: ReadOnlyRows,
  found: Found,
): Walk {
  const index = (own: Code): Code => (rowAt ? code`${own}.index` : code`${own}.row`);
  const type = internalClass(`${title}Walk`, () => ({
    docs: `A position in ${name}.`,
    members: [
      { name: "table", is: ["readonly"], type: table },
      rowAt && counter("index", undefined, -1),
      counter("row", undefined, -1),
      { name: "constructor", parameters: { table }, body: code`this.table = table;` },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { size } = this.table;
          ${
            rowAt
              ? code`
                if (this.index === size || ++this.index === size) return false;
                this.row = ${rowAt(code`this.table`, code`this.index`)};
                return true;`
              : code`return this.row < size && ++this.row < size;`
          }`,
      },
    ],
  }));
  return {
    type,
    start: (owner) => code`new ${type}(${owner})`,
    at: (own) => found(code`${own}.table`, code`${own}.row`),
    isOnEntry: (own) => code`${index(own)} >= 0 && ${index(own)} < ${own}.table.size`,
  };
}

const RankWalk = runtime("walks/rank-walk", "RankWalk");

function byRanks(
  { table, keyIn, spanIn, shortcuts }: ReadOnlyRows,
  rowAt: Mapping,
  found: Found,
): Ordered {
  const atRank: Found = (owner, rank) => ({
    ...found(owner, rowAt(owner, rank)),
    hit: code`${rank} >= 0`,
    miss: code`${rank} < 0`,
  });
  return {
    keyIn: (owner, rank) => keyIn(owner, rowAt(owner, rank)),
    spanIn: spanIn && ((owner, rank) => spanIn(owner, rowAt(owner, rank))),
    shortcuts,
    found: atRank,
    firstGap: () => code`0`,
    lastGap: (owner) => code`${owner}.size`,
    // Steps that are powers of two land on the starts of a column's blocks, which are the quickest to read.
    gapAfterAll: (owner, holds) => code`
      const { size } = ${owner};
      let row = 0;
      for (let step = 1 << (31 - Math.clz32(size)); step > 0; step >>= 1) {
        const middle = row + step;
        if (middle < size && ${holds(code`middle`)}) row = middle;
      }
      return row > 0 || (size > 0 && ${holds(code`0`)}) ? row + 1 : 0;`,
    rowAfter: (owner, gap) =>
      code`${runtime("walks/rank-walk", "rankAfter")}(${gap}, ${owner}.size)`,
    rowBefore: (_, gap) => code`${gap} - 1`,
    rankOfGap: (_, gap) => gap,
    rowOfRank: (_, rank) => rank,
    within: (interval) => ({
      type: code`${RankWalk}<${table}>`,
      start: (owner) => code`new ${RankWalk}(${owner}, ${interval})`,
      at: (own) => atRank(code`${own}.table`, code`${own}.rank`),
    }),
  };
}

export function readOnlyCore(spec: ReadOnlySpec, rows: ReadOnlyRows): ReadOnlyCore {
  const { key, value } = spec;
  const same: Mapping = (_, number) => number;
  const { table, search, storedValue, rowAt = same, positionOf = same } = rows;
  const found: Found = (owner, row) => ({
    ...foundIn(owner, row),
    key: [],
    value: value?.split(storedValue?.(owner, row) ?? code`held`) ?? [],
    loadValue: storedValue ? undefined : code`const held = ${owner}.valueAt(${row});`,
  });
  return {
    table,
    walk: wholeWalk(spec, rows, found),
    ...rowLookups(key, found),
    numbered: { found, search, samplesText: true },
    ordered: spec.isSorted ? byRanks(rows, rowAt, found) : undefined,
    rowAt,
    positionOf,
  };
}
