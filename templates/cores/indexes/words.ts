import { code, type Code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, THIS } from "../../code/members.ts";
import { keyHash, type KeyHash } from "../../elements/hashes/index.ts";
import { matchStored } from "../../shape/parts.ts";
import {
  countedChildrenOf,
  findType,
  hasUserIdentity,
  isVariableWidth,
} from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { CoreSpec, KeyForm } from "../core.ts";
import { wordLane } from "../row-table.ts";
import { FIRST_ROWS, ownArray, slabOf } from "../slab.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "./row-index.ts";

/** Thirty bits, so that a hash is a small integer on every engine. */
export const HASH_MASK = code`0x3fffffff`;

/** Whether to keep each key's hash. It spares the time, and growing then runs no user code. */
const isCostly = (key: TypePlan): boolean =>
  findType(
    key,
    (type) =>
      isVariableWidth(type) ||
      hasUserIdentity(type) ||
      type.kind === "string" ||
      (type.kind === "bytes" && (type.length ?? 0) > 32) ||
      factsOf(type).holds === "items" ||
      (type.hash !== undefined && type.hash.kind !== "auto" && type.hash.kind !== "identity"),
    countedChildrenOf,
  ) !== undefined;

const SLAB = slabOf("i32");

const unlinkAll = runtime("tables/word-index", "unlinkAll");
const probeStats = runtime("tables/word-index", "probeStats");

/** How the code reaches the slots, which may start inside a shared array. */
interface Slots {
  /** Declares what `at` and `mask` stand for. */
  open(owner: Code): Code;
  at(slot: Code): Code;
}

export const slotsOf = (isCut: boolean): Slots => ({
  open: (owner) =>
    isCut
      ? code`const { index, indexAt, mask } = ${owner};`
      : code`const { index, mask } = ${owner};`,
  at: (slot) => (isCut ? code`index[indexAt + (${slot})]` : code`index[${slot}]`),
});

const [SLOT, GAP] = [code`slot`, code`gap`];

/** Open addressing with linear probing, over one word for each slot. */
export function wordIndex({ key, keyType, needs }: CoreSpec): IndexChoice {
  const keepsHash =
    isCostly(keyType) ||
    needs.evict !== undefined ||
    (needs.order === "unseen" && key.parts.length > 1);
  return {
    lanes: keepsHash ? [wordLane("hash")] : [],
    make: (table) => wordRowIndex(table, keepsHash),
  };
}

/** What another index changes of this one. */
export interface Variation {
  /** Stands before the probe of `find`, and may return. */
  readonly beforeFind?: Code;
  readonly hash: Pick<KeyHash, "declare">;
}

export function wordRowIndex(
  table: IndexedRows,
  keepsHash: boolean,
  variation?: Variation,
): RowIndex {
  const { key, keyType, seeding, isCut } = table;
  const slots = slotsOf(isCut);
  const leavesMarks = table.needs.removal && !table.reusesRows;
  const probe = (
    owner: Code,
    hash: Pick<KeyHash, "declare">,
    { form, parts }: KeyForm,
    onHit = code`return row;`,
  ): Code => code`
    ${hash.declare(parts, HASH_MASK)}
    ${slots.open(owner)}
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const word = ${slots.at(SLOT)} ?? 0;
      if (word === 0) return ~hash;
      if (((word ^ hash) & ~mask) !== 0) continue;
      const row = (word & mask) - 1;
      if (${matchStored({ ...key, matchStored: undefined, ...form }, table.keyCells(owner, ROW), parts)}) ${onHit}
    }`;
  const hashAt = (row: Code): Code =>
    keepsHash
      ? code`${table.own("hash", THIS, row)} ?? 0`
      : code`${table.keyHash.spread(table.entry(THIS, row).key)} & ${HASH_MASK}`;
  return {
    members: [
      {
        docs: `0 if empty, ${leavesMarks ? "-1 if removed, " : ""}or the hash's high bits and the row plus one.`,
        name: "index",
        type: code`Int32Array`,
        initial: isCut ? code`${SLAB}.none` : ownArray("i32", code`${FIRST_ROWS * 2}`),
      },
      isCut && counter("indexAt"),
      counter("mask", undefined, isCut ? 0 : FIRST_ROWS * 2 - 1),
      leavesMarks && counter("lastHit", "The slot last found, which spares `remove` a probe."),
      {
        docs: "The key's row, or ~hash. Half the slots are empty, so the probe ends.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: code`${[
          variation?.beforeFind,
          probe(
            THIS,
            variation?.hash ?? table.keyHash,
            { form: key, parts: table.keyParts },
            leavesMarks ? REMEMBER_HIT : undefined,
          ),
        ]}`,
      },
      {
        name: "hashAt",
        parameters: { row: NUMBER },
        returns: NUMBER,
        body: code`return ${hashAt(ROW)};`,
      },
    ],
    stats: (owner) => code`${probeStats}(${join([owner, table.steps?.(owner)])})`,
    missOf: (owner, row) => code`~${owner}.hashAt(${row})`,
    search: (owner, form) =>
      probe(owner, keyHash({ ...key, ...form.form }, keyType, seeding), form),
    link: (row, miss) => code`
      ${keepsHash && code`${table.own("hash", THIS, row)} = ~${miss};`}
      ${slots.open(THIS)}
      ${link(slots, row, code`~${miss}`)}`,
    unlink: (row) => (table.reusesRows ? shiftBack : leaveMark)(slots, row),
    unlinkAll: code`${unlinkAll}(this, ${table.used(THIS)});`,
    linkAll: code`
      ${slots.open(THIS)}
      ${table.eachRow(
        (row) => code`
        const hash = ${keepsHash ? hashAt(row) : code`this.hashAt(${row})`};
        ${link(slots, row, code`hash`)}`,
      )}`,
    sizedFor: (rows) => ({
      allocate: code`
                const slots = ${
                  isCut
                    ? code`${table.reusesRows ? 4 : 2} << (32 - Math.clz32(Math.max(${rows}, 1) - 1))`
                    : code`${rows} * 2`
                };
        const index = ${isCut ? code`${SLAB}.cut(slots)` : ownArray("i32", code`slots`)};
        ${isCut && code`const indexAt = ${SLAB}.start;`}`,
      adopt: code`
        this.index = index;
        ${isCut && code`this.indexAt = indexAt;`}
        this.mask = slots - 1;`,
    }),
    byteLength: code`(this.mask && this.mask + 1) * 4`,
  };
}

const REMEMBER_HIT = code`{
  this.lastHit = slot;
  return row;
}`;

/** Gives `row` the first free slot on the probe for `hash`. */
const link = (slots: Slots, row: Code, hash: Code): Code => code`
  let slot = ${hash} & mask;
  while ((${slots.at(SLOT)} ?? 0) > 0) slot = (slot + 1) & mask;
  ${slots.at(SLOT)} = (${hash} & ~mask) | (${row} + 1);`;

const holdsOtherThan = (slots: Slots, row: Code, slot: Code): Code =>
  code`((${slots.at(slot)} ?? 0) & mask) !== ${row} + 1`;

/** `lastHit` may be another row's, or from before the index shrank, so it is masked and checked. */
const leaveMark = (slots: Slots, row: Code): Code => code`
  ${slots.open(THIS)}
  let slot = this.lastHit & mask;
  if (${holdsOtherThan(slots, row, code`slot`)}) slot = this.hashAt(${row}) & mask;
  while (${holdsOtherThan(slots, row, code`slot`)}) slot = (slot + 1) & mask;
  // 0 if an empty slot follows, since no probe then passes, and otherwise -1, with no branch.
  ${slots.at(SLOT)} = 0 - Number(${slots.at(code`(slot + 1) & mask`)} !== 0);`;

/** Leaves no mark, since nothing would ever clear it. */
const shiftBack = (slots: Slots, row: Code): Code => code`
  ${slots.open(THIS)}
  let gap = this.hashAt(${row}) & mask;
  while (${holdsOtherThan(slots, row, code`gap`)}) gap = (gap + 1) & mask;
  for (let slot = (gap + 1) & mask; ${slots.at(SLOT)} !== 0; slot = (slot + 1) & mask) {
    const word = ${slots.at(SLOT)} ?? 0;
    // A word moves into the gap unless that would put it before its home.
    if (((slot - this.hashAt((word & mask) - 1)) & mask) < ((slot - gap) & mask)) continue;
    ${slots.at(GAP)} = word;
    gap = slot;
  }
  ${slots.at(GAP)} = 0;`;
