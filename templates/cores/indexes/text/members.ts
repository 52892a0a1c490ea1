import { type Code, code, nth } from "../../../code/code.ts";
import { type Members, runtime, runtimeIn } from "../../../code/declarations.ts";
import { ROW } from "../../../code/locals.ts";
import { counter, NUMBER, THIS } from "../../../code/members.ts";
import { type PlaceHash, Places, Texts } from "../../../elements/hashes/places.ts";
import type { Parts } from "../../../shape/index.ts";
import { RowMap } from "../native.ts";
import type { IndexedRows, RowIndex } from "../row-index.ts";
import { HASH_MASK, slotsOf } from "../words.ts";

export const PLACES = code`places`;

const fromLearning = runtimeIn("hashing/learning");
const crowd = runtime("hashing/place-finder", "crowd");

export interface TextIndex {
  readonly table: IndexedRows;
  readonly words: RowIndex;
  readonly hash: PlaceHash;
  readonly learner: Code;
  /** Whether it falls back on a native `Map`, and not on the whole hash. */
  readonly hasMap: boolean;
  /** What the index files a key under, given the variable `places`. */
  hashUnder(parts: Parts): Code;
}

export const fields = ({ learner, hasMap }: TextIndex): Members => [
  {
    docs: `Where the hash reads a key. Without these, ${hasMap ? "`byKey` finds it" : "it reads all"}.`,
    name: "places",
    type: code`${Places} | undefined`,
    initial: code`${learner}.forNewTable()`,
  },
  hasMap && { name: "byKey", type: code`${RowMap} | undefined`, initial: code`undefined` },
  counter("cost", "What the inserts have cost since the last `review`."),
  counter("rehashed", "How many rows have been hashed again for more places."),
];

export const linkAndReview = ({ learner }: TextIndex, row: Code, hash: Code): Code => code`
  const collisions = this.link(${row}, ${hash});
  ${learner}.inserts++;
  this.cost += 1 + collisions * ${fromLearning("collisionCost")};
  const isDue = this.cost > ${fromLearning("reviewCost")} + this.size * ${fromLearning("rowCost")};
  if (isDue || collisions >= ${crowd}) ${learner}.review(this, ${row}, collisions);`;

function link({ table, hasMap }: TextIndex): Members {
  const slots = slotsOf(table.isCut);
  const inSlot = slots.at(code`slot`);
  const reusesMarks = table.needs.removal && !table.reusesRows;
  return {
    docs: "Files a row, and returns how many others have its hash.",
    name: "link",
    parameters: { row: NUMBER, hash: NUMBER },
    returns: NUMBER,
    body: code`
      ${
        hasMap &&
        code`
        if (this.places === undefined) {
          this.byKey ??= new ${RowMap}();
          this.byKey.add(${nth(table.entry(THIS, ROW).key)}, row);
          return 0;
        }`
      }
      ${table.own("hash", THIS, ROW)} = hash;
      ${slots.open(THIS)}
      let slot = hash & mask;
      let collisions = 0;
      for (let word = ${inSlot} ?? 0; word !== 0; word = ${inSlot} ?? 0) {
        const other = word ^ (hash & ~mask);
        if (other >>> 0 <= mask && this.hashAt(other - 1) === hash) collisions++;
        slot = (slot + 1) & mask;
      }
      if (((slot - hash) & mask) > ${fromLearning("floodedRun")}) collisions = ${crowd};
      ${reusesMarks && code`for (slot = hash & mask; (${inSlot} ?? 0) > 0; ) slot = (slot + 1) & mask;`}
      ${inSlot} = (hash & ~mask) | (row + 1);
      return collisions;`,
  };
}

/** Beside `link` and `missOf`, these are what a `Learner` asks of a table. */
export function methods(text: TextIndex): Members {
  const { table, words, hash, hasMap, hashUnder } = text;
  const stored = table.entry(THIS, ROW).key;
  const meetsCrowd = (row: Code): Code =>
    code`this.link(${row}, this.hashAt(${row})) >= ${crowd}${!hasMap && code` && places`}`;
  const byPlaces = (row: Code): Code => code`this.hashRow(${row}, ${table.seeding.seed}, places)`;
  const hashOf = (row: Code): Code =>
    hasMap
      ? byPlaces(row)
      : code`places ? ${byPlaces(row)} : ${table.keyHash.spread(table.entry(THIS, row).key)} & ${HASH_MASK}`;
  const hashAll = table.eachRow((row) => code`${table.own("hash", THIS, row)} = ${hashOf(row)};`);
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
    link(text),
    {
      name: "hashRow",
      parameters: { row: NUMBER, seed: NUMBER, places: Places },
      returns: NUMBER,
      body: code`return ${hash.of(code`seed`, PLACES, stored)} & ${HASH_MASK};`,
    },
    {
      name: "textsOf",
      parameters: { row: NUMBER },
      returns: Texts,
      body: hasMap
        ? code`return [[0, ${nth(stored)}, 0]];`
        : code`
          const texts: ${Texts} = [];
          ${hash.collect(code`texts`, stored)}
          return texts;`,
    },
    {
      docs: "Files every row anew, unless one meets a crowd. It returns that row.",
      name: "rehash",
      parameters: { places: code`${Places} | undefined` },
      returns: code`number | undefined`,
      body: code`
        ${hasMap ? code`if (this.places !== undefined) ${words.unlinkAll}` : words.unlinkAll}
        ${hasMap && code`this.byKey = undefined;`}
        this.places = places;
        // In two passes, so that the misses of the processor's cache overlap.
        ${hasMap ? code`if (places) ${hashAll}` : hashAll}
        ${table.eachRow((row) => code`if (${meetsCrowd(row)}) return ${row};`)}
        return undefined;`,
    },
  ];
}
