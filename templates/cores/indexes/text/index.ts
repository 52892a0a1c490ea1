import { type Code, code, join, nth } from "../../../code/code.ts";
import { runtime, setup } from "../../../code/declarations.ts";
import { HASH } from "../../../code/locals.ts";
import { THIS } from "../../../code/members.ts";
import { identifier } from "../../../code/text.ts";
import { placeHash, suitsPlaces } from "../../../elements/hashes/places.ts";
import { counted } from "../../../shape/parts.ts";
import { SHELF_LIFE } from "../../../runtime/hashing/learning.ts";
import type { Parts } from "../../../shape/index.ts";
import type { CoreSpec } from "../../core.ts";
import { wordLane } from "../../row-table.ts";
import { NATIVE_ENTRY_BYTES, nativeStats, RowMap, suitsNativeMap } from "../native.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "../row-index.ts";
import { wordRowIndex } from "../words.ts";
import { learning, PLACES, type Reading, state } from "./learner.ts";

/** A slice is hashed by other code, which reads all of it. */
export const suitsText = ({ keyType, needs }: CoreSpec): boolean =>
  !needs.otherForms && suitsPlaces(keyType);

/**
 * The index of words, over a hash that reads only the places at which the table's keys differ. Where places
 * do not suffice, a key that is one exact string goes into a native `Map`, and any other is hashed whole.
 */
export const textIndex: IndexChoice = { lanes: [wordLane("hash")], make };

/** Past so many places, a native `Map` or the whole hash is as fast. */
const MOST_PLACES = { forEachString: 16, inAll: 32 };

function make(table: IndexedRows): RowIndex {
  const hash = placeHash(table.key, table.keyType, table.seeding);
  const hasMap = suitsNativeMap(table);
  const most = Math.min(hash.fields * MOST_PLACES.forEachString, MOST_PLACES.inAll);
  const lessons = setup(
    `lessonsOf${table.title}`,
    (name) => code`
    /** The places that ${identifier(table.title)} has learned. */
    const ${name} = /* @__PURE__ */ new ${runtime("hashing/learning", "Lessons")}(${hash.fields}, ${most});`,
  );
  const hashUnder = (parts: Parts): Code =>
    hasMap
      ? hash.of(PLACES, parts)
      : code`(places === undefined ? ${table.keyHash.spread(parts)} : ${hash.of(PLACES, parts)})`;
  const key = nth(table.keyParts);
  const words = wordRowIndex(table, true, {
    beforeFind: code`
      const { places } = this;
      ${hasMap && code`if (places === undefined) return this.byKey?.get(${key}) ?? -1;`}`,
    hash: { declare: (parts, mask) => code`const ${HASH} = ${hashUnder(parts)} & ${mask};` },
  });
  const reading = { table, words, hash, lessons, hasMap, hashUnder };
  const index: RowIndex = {
    ...words,
    members: [state(reading), words.members, learning(reading)],
    search: undefined,
    missOf: (owner, row) =>
      code`this.missOf(${join(counted(table.key, table.entry(owner, row).key))})`,
    link: (row, miss) => code`this.link(${row}, ${hasMap && code`${key}, `}~${miss});`,
    adopt: (other) => code`this.places = ${other}.places;`,
    // What made it give places up is gone.
    onClear: code`if (this.places === undefined) this.patience = Math.min(this.patience, ${SHELF_LIFE});`,
  };
  return hasMap ? withMap(index, reading) : index;
}

/** The index while `places` is undefined, for a key that is one exact string. */
function withMap(index: RowIndex, { table, words }: Reading): RowIndex {
  const stored = (row: Code): Code => nth(table.entry(THIS, row).key);
  const either = (inMap: Code, inWords: Code): Code =>
    code`if (this.places === undefined) { ${inMap} } else { ${inWords} }`;
  return {
    ...index,
    stats: (owner) =>
      code`(${owner}.places === undefined ? ${nativeStats(owner)} : ${words.stats?.(owner)})`,
    unlink: (row) => either(code`this.byKey?.delete(${stored(row)});`, words.unlink(row)),
    unlinkAll: either(code`this.byKey = undefined;`, words.unlinkAll),
    linkAll: either(
      code`
      // Growing leaves a map as it is.
      if (this.byKey !== undefined) return;
      this.byKey = new ${RowMap}<string>();
      ${table.eachRow((row) => code`this.byKey.add(${stored(row)}, ${row});`)}`,
      words.linkAll,
    ),
    byteLength: code`${words.byteLength} + (this.places === undefined ? this.capacity * ${NATIVE_ENTRY_BYTES} : 0)`,
  };
}
