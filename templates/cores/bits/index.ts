import { code, type Code, join, nothing } from "../../code/code.ts";
import { tableClassOf, type Members, type Method, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, counter, flag, getter, NUMBER, STRING, THIS, VOID } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import { keyHash } from "../../elements/hashes/index.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import { noWords } from "../../helpers/bits.ts";
import { partParameters, partsOf, probeParameters } from "../../shape/parts.ts";
import { isExact } from "../../plan/queries.ts";
import { type Core, type CoreSpec, ownMaintenance, refuseFull } from "../core.ts";
import { EACH_ROW, rowAccess, type RowLayout, rowMethods } from "../row-access.ts";
import { entryOf } from "../row-table.ts";
import { interleavedRows, prefixed, type Rows } from "../rows.ts";
import { flatStats } from "../stats.ts";
import { wordAlgebra, wordAlgebraMethods } from "./algebra.ts";
import { type BitLayout, bitLayout, countBits, eachWord, markWord, nextBit } from "./bit-set.ts";

/** Whether the address alone gives the key back, and the values need no letting go. */
export const suitsBits = ({ keyType, value }: CoreSpec): boolean =>
  keyType.hash?.kind === "direct" &&
  isExact(keyType) &&
  (value?.lanes ?? []).every(({ kind }) => kind !== "reference");

const BitWalk = runtime("walks/bit-walk", "BitWalk");

const eachAddress = (owner: Code, row: Code, body: Code): Code => code`
  for (let ${row} = ${owner}.nextLive(0); ${row} >= 0; ${row} = ${owner}.nextLive(${row} + 1)) {
    ${body}
  }`;

interface Bits extends BitLayout {
  readonly table: RowLayout;
  readonly rows: Rows;
  readonly count: number;
  /** Whether `size` is always right. Only the algebra, which a walk comes with, leaves it for later. */
  readonly isCounted: boolean;
}

/** A bit for each possible key, and a map's values at their keys' addresses. A row is an address. */
export function bitsCore(spec: CoreSpec): Core {
  const { name, key, value } = spec;
  const count = key.domain?.count ?? 0;
  const rows = interleavedRows(prefixed("value", value?.lanes ?? []), false);
  const table: RowLayout = {
    ...spec,
    entry: (owner, row) => ({
      ...entryOf(spec, key.domain?.unpack(row) ?? [], value?.load(rows.cells(owner, row)) ?? []),
      setKey: () => nothing,
      setValue: (parts) => value?.store(rows.cells(owner, row), parts) ?? nothing,
    }),
  };
  const bits = {
    table,
    rows,
    count,
    isCounted: value !== undefined || !spec.needs.walks,
    ...bitLayout(count),
  };
  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs: `The storage of a ${name}: a bit for each possible key, whose address is its row.`,
    members: [
      state(bits),
      rowMethods(table),
      changes(bits),
      presence(bits),
      whole(bits, self),
      !value && wordAlgebraMethods(bits, spec, self),
    ],
  }));
  const { found, ...access } = rowAccess(table, {
    type: code`${BitWalk}<${tableClass}>`,
    start: (owner) => code`new ${BitWalk}(${owner}, ${bits.firstBit})`,
  });
  return {
    ...access,
    probe: (owner, parts, body, row) =>
      access.probe(
        owner,
        parts,
        (hit) => body({ ...hit, insert: found(owner, identifier(row ?? "row")).insert }),
        row,
      ),
    table: tableClass,
    keyHash: keyHash(key, spec.keyType, moduleSeeding),
    each: (owner, body) => eachAddress(owner, EACH_ROW, body(found(owner, EACH_ROW))),
    maintenance: { ...ownMaintenance, stats: (owner) => flatStats(owner, code`${count}`) },
    algebra: wordAlgebra,
  };
}

const state = ({
  table: { name, needs, capacity },
  rows,
  count,
  firstBit,
  isCounted,
}: Bits): Members => [
  {
    docs:
      `The bit of address 0 is bit ${firstBit}, ` +
      `and those before it tell which words are in use. It is empty until it is needed.`,
    name: "words",
    type: code`Int32Array`,
    initial: noWords,
  },
  rows.columns.map(({ name: column, docs, type, allocate }) => ({
    docs,
    name: column,
    type,
    initial: allocate(0),
  })),
  isCounted ? counter("size") : lazySize(firstBit),
  needs.walks && [
    counter("changes", "A removal counts as one, and any other change as two."),
    counter("lastRemoved", undefined, -1),
    getter("name", undefined, STRING, literal(name)),
  ],
  capacity === undefined
    ? [
        counter("reserved"),
        getter("capacity", undefined, NUMBER, code`Math.max(this.reserved, ${count})`),
        {
          name: "reserve",
          parameters: { count: NUMBER },
          returns: VOID,
          body: code`this.reserved = Math.max(this.reserved, count);`,
        },
      ]
    : [
        counter("capacity"),
        {
          name: "constructor",
          parameters: { capacity: NUMBER },
          body: code`this.capacity = capacity;`,
        },
      ],
];

/** Counting would double the time of the algebra, so its results count when they are asked. */
const lazySize = (firstBit: number): Members => [
  counter("counted"),
  flag("isCounted", "Whether `counted` is right.", true),
  {
    name: "size",
    is: ["get"],
    returns: NUMBER,
    body: code`
      if (!this.isCounted) this.counted = ${countBits}(this.words, ${firstBit / 1024});
      this.isCounted = true;
      return this.counted;`,
  },
];

const sizeField = ({ isCounted }: Bits): Code => (isCounted ? code`this.size` : code`this.counted`);

function changes(bits: Bits): Method[] {
  const { table, rows, count, firstBit, words } = bits;
  const { name, capacity, needs, key, value } = table;
  const at = code`const at = ${firstBit / 32} + (row >>> 5);`;
  return [
    {
      docs: "The key's address, or its complement if the key is not there.",
      name: "find",
      parameters: probeParameters(key, "key"),
      returns: NUMBER,
      body: code`
        const row = ${key.domain?.address(partsOf(key, "key"))} | 0;
        return this.isLive(row) ? row : ~row;`,
    },
    {
      name: "allocate",
      returns: VOID,
      body: code`
        ${rows.columns.map(({ id, allocate }) => code`this.${id} = ${allocate(count)};`)}
        this.words = new Int32Array(${words});`,
    },
    {
      docs: "Adds a key for which `find` gave `miss`.",
      name: "insert",
      parameters: { miss: NUMBER, ...(value && partParameters(value, "value")) },
      returns: VOID,
      body: code`
        ${capacity !== undefined && code`if (this.size === this.capacity) ${refuseFull(name)}`}
        if (this.words.length === 0) this.allocate();
        const row = ~miss;
        ${at}
        const word = this.words[at] ?? 0;
        this.words[at] = word | (1 << row);
        if (word === 0) ${markWord}(this.words, at);
        ${sizeField(bits)}++;
        ${value && table.entry(THIS, ROW).setValue(partsOf(value, "value"))}
        ${needs.walks && code`this.changes += 2;`}`,
    },
    {
      name: "remove",
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`
        ${at}
        this.words[at] = (this.words[at] ?? 0) & ~(1 << row);
        ${sizeField(bits)}--;
        ${needs.walks && [code`this.changes++;`, code`this.lastRemoved = row;`]}`,
    },
  ];
}

const presence = ({ firstBit, count }: Bits): Method[] => [
  {
    name: "isLive",
    parameters: { row: NUMBER },
    returns: BOOLEAN,
    body: code`return this.words.length > 0 && ((this.words[${firstBit / 32} + (row >>> 5)] ?? 0) & (1 << row)) !== 0;`,
  },
  {
    name: "nextLive",
    parameters: { row: NUMBER },
    returns: NUMBER,
    body: code`
      const live = ${nextBit}(this.words, ${firstBit} + row) - ${firstBit};
      return live >= 0 && live < ${count} ? live : -1;`,
  },
];

function whole(bits: Bits, self: Code): Members {
  const { table, rows, firstBit } = bits;
  const resetCount = code`${[code`${sizeField(bits)} = 0;`, !bits.isCounted && code`this.isCounted = true;`]}`;
  return [
    {
      name: "clear",
      returns: VOID,
      body: code`
        if (this.size === 0) return;
        ${eachWord(firstBit, code`this.words`, code`this.words[at] = 0;`)}
        ${resetCount}
        ${table.needs.walks && code`this.changes += 2;`}`,
    },
    table.capacity === undefined && {
      name: "trim",
      returns: VOID,
      body: code`
        this.reserved = 0;
        if (this.size > 0) return;
        this.words = ${noWords};
        ${rows.columns.map(({ id, allocate }) => code`this.${id} = ${allocate(0)};`)}`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
        if (other.size === 0) return;
        this.allocate();
        ${eachWord(
          firstBit,
          code`other.words`,
          code`
          this.words[at] = other.words[at] ?? 0;
          ${markWord}(this.words, at);`,
        )}
        ${table.value && eachAddress(code`other`, ROW, rows.copy(THIS, ROW, code`other`, ROW))}
        ${sizeField(bits)} = other.size;`,
    },
    getter(
      "byteLength",
      undefined,
      NUMBER,
      join(
        [code`this.words.byteLength`, ...rows.columns.map(({ id }) => code`this.${id}.byteLength`)],
        " + ",
      ),
    ),
  ];
}
