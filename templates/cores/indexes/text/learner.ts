import { type Code, code, nth } from "../../../code/code.ts";
import { type Members, runtime } from "../../../code/declarations.ts";
import { ROW } from "../../../code/locals.ts";
import { counter, NUMBER, THIS, VOID } from "../../../code/members.ts";
import { type PlaceHash, Places, Texts } from "../../../elements/hashes/places.ts";
import { SHELF_LIFE } from "../../../runtime/hashing/learning.ts";
import type { Parts } from "../../../shape/index.ts";
import { RowMap } from "../native.ts";
import type { IndexedRows, RowIndex } from "../row-index.ts";
import { HASH_MASK, slotsOf } from "../words.ts";

// The members by which a table is a `Learner` of `runtime/learning.ts`.

/** Chance all but never makes a run of slots so long. */
const FLOODED_RUN = 128;

export const PLACES = code`places`;

export interface Reading {
  readonly table: IndexedRows;
  readonly words: RowIndex;
  readonly hash: PlaceHash;
  readonly lessons: Code;
  /** Whether it falls back on a native `Map`, and not on the whole hash. */
  readonly hasMap: boolean;
  /** What the index files a key under, given the variable `places`. */
  hashUnder(parts: Parts): Code;
}

export const state = ({ lessons, hasMap }: Reading): Members => [
  {
    docs: `Where the hash reads a key. If no few places tell the keys apart, ${
      hasMap ? "`byKey` finds them" : "it reads all of it"
    }.`,
    name: "places",
    type: code`${Places} | undefined`,
    initial: code`${lessons}.forNewTable()`,
  },
  hasMap && { name: "byKey", type: code`${RowMap}<string> | undefined`, initial: code`undefined` },
  counter("patience", undefined, SHELF_LIFE),
  counter("debt"),
  counter("settledSize"),
];

function link({ table, lessons, hasMap }: Reading): Members {
  const slots = slotsOf(table.isCut);
  const review = (twins: Code | number): Code =>
    code`${runtime("hashing/learning", "review")}(this, ${lessons}, ${twins});`;
  return {
    docs: "Files a new row, and learns more places if too many keys have hashed alike.",
    name: "link",
    parameters: { row: NUMBER, ...(hasMap && { key: code`string` }), hash: NUMBER },
    returns: VOID,
    body: code`
      ${lessons}.inserts++;
      ${
        hasMap &&
        code`
        if (this.places === undefined) {
          this.byKey ??= new ${RowMap}<string>();
          this.byKey.add(key, row);
          if (--this.patience < 0) ${review(0)}
          return;
        }`
      }
      ${table.own("hash", THIS, ROW)} = hash;
      ${slots.open(THIS)}
      let slot = hash & mask;
      let twins = 0;
      for (let word = ${slots.at(code`slot`)} ?? 0; word !== 0; word = ${slots.at(code`slot`)} ?? 0) {
        if (((word ^ hash) & ~mask) === 0 && this.hashAt((word & mask) - 1) === hash) twins++;
        slot = (slot + 1) & mask;
      }
      ${hasMap && code`const run = (slot - hash) & mask;`}
      ${
        table.needs.removal &&
        !table.reusesRows &&
        code`for (slot = hash & mask; (${slots.at(code`slot`)} ?? 0) > 0; ) slot = (slot + 1) & mask;`
      }
      ${slots.at(code`slot`)} = (hash & ~mask) | (row + 1);
      if (this.debt > 0) this.debt--;
      ${hasMap && code`if (run > ${FLOODED_RUN}) this.readAt(undefined); else`}
      if (--this.patience < 0 || (twins > 0${!hasMap && code` && this.places !== undefined`})) ${review(code`twins`)}`,
  };
}

export function learning(reading: Reading): Members {
  const { table, words, hash, hasMap, hashUnder } = reading;
  const stored = table.entry(THIS, ROW).key;
  const rehash = table.eachRow(
    (row) =>
      code`${table.own("hash", THIS, row)} = ${hashUnder(table.entry(THIS, row).key)} & ${HASH_MASK};`,
  );
  return [
    {
      docs: "What `find` would give for a key that is not there.",
      name: "missOf",
      parameters: table.findParameters,
      returns: NUMBER,
      body: code`
        const { places } = this;
        return ${hasMap && code`places === undefined ? -1 : `}~(${hashUnder(table.keyParts)} & ${HASH_MASK});`,
    },
    link(reading),
    {
      name: "liveRows",
      returns: code`number[]`,
      body: code`
        const rows: number[] = [];
        ${table.eachRow((row) => code`rows.push(${row});`)}
        return rows;`,
    },
    {
      name: "hashRow",
      parameters: { row: NUMBER, places: Places },
      returns: NUMBER,
      body: code`return ${hash.of(PLACES, stored)} & ${HASH_MASK};`,
    },
    {
      name: "textsOf",
      parameters: { row: NUMBER },
      returns: Texts,
      body: hasMap
        ? code`return [[0, ${nth(stored)}, 0]];`
        : code`
          const texts: ${Texts} = [];
          ${hash.collect(code`texts`, stored)};
          return texts;`,
    },
    {
      docs: "Files every key anew. No row moves, so no walk notices.",
      name: "readAt",
      parameters: { places: code`${Places} | undefined` },
      returns: VOID,
      body: code`
        ${hasMap ? code`if (this.places !== undefined) ${words.unlinkAll}` : words.unlinkAll}
        ${hasMap && code`this.byKey = undefined;`}
        this.places = places;
        ${hasMap ? code`if (places !== undefined) ${rehash}` : rehash}
        this.linkAll();`,
    },
  ];
}
