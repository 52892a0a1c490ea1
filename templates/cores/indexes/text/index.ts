import { type Code, code, join, nth } from "../../../code/code.ts";
import { runtime, setup } from "../../../code/declarations.ts";
import { HASH } from "../../../code/locals.ts";
import { THIS } from "../../../code/members.ts";
import { placeHash, suitsPlaces } from "../../../elements/hashes/places.ts";
import { counted } from "../../../shape/parts.ts";
import type { Parts } from "../../../shape/index.ts";
import type { CoreSpec } from "../../core.ts";
import { wordLane } from "../../row-table.ts";
import { NATIVE_ENTRY_BYTES, nativeStats, suitsNativeMap } from "../native.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "../row-index.ts";
import { wordRowIndex } from "../words.ts";
import { fields, linkAndReview, methods, PLACES, type TextIndex } from "./members.ts";

/** A slice is hashed by other code, which reads all of it. */
export const suitsText = ({ keyType, needs }: CoreSpec): boolean =>
  !needs.otherForms && suitsPlaces(keyType);

/**
 * The index of words, over a hash that reads only the places at which the table's keys differ. Where places
 * do not suffice, a key that is one exact string goes into a native `Map`, and any other is hashed whole.
 */
export const textIndex: IndexChoice = { lanes: [wordLane("hash")], make };

function make(table: IndexedRows): RowIndex {
  const hash = placeHash(table.key, table.keyType, table.seeding);
  const hasMap = suitsNativeMap(table);
  const none = join(Array.from({ length: hash.strings }, () => code`[]`));
  const learner = setup(
    `learnerOf${table.title}`,
    (name) =>
      code`const ${name} = /* @__PURE__ */ new ${runtime("hashing/learning", "Learner")}([${none}]);`,
  );
  const byPlaces = (parts: Parts): Code => hash.of(table.seeding.seed, PLACES, parts);
  const hashUnder = (parts: Parts): Code =>
    hasMap
      ? byPlaces(parts)
      : code`(places === undefined ? ${table.keyHash.spread(parts)} : ${byPlaces(parts)})`;
  const key = nth(table.keyParts);
  const words = wordRowIndex(table, true, {
    beforeFind: code`
      const { places } = this;
      ${hasMap && code`if (places === undefined) return this.byKey?.get(${key}) ?? -1;`}`,
    hash: { declare: (parts, mask) => code`const ${HASH} = ${hashUnder(parts)} & ${mask};` },
  });
  const text = { table, words, hash, learner, hasMap, hashUnder };
  const index: RowIndex = {
    ...words,
    members: [fields(text), words.members, methods(text)],
    search: undefined,
    missOf: (owner, row) =>
      code`this.missOf(${join(counted(table.key, table.entry(owner, row).key))})`,
    link: (row, miss) => linkAndReview(text, row, code`~${miss}`),
    adopt: (other) => code`this.places = ${other}.places;`,
  };
  return hasMap ? withMap(index, text) : index;
}

/** The index while `places` is undefined, for a key that is one exact string. */
function withMap(index: RowIndex, { table, words }: TextIndex): RowIndex {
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
      if (this.byKey === undefined) this.rehash(undefined);`,
      words.linkAll,
    ),
    byteLength: code`${words.byteLength} + (this.places === undefined ? this.capacity * ${NATIVE_ENTRY_BYTES} : 0)`,
  };
}
