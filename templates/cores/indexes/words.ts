import { code, type Code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, THIS } from "../../code/members.ts";
import { calling } from "../../code/text.ts";
import { keyHash, type KeyHash } from "../../hashes/index.ts";
import { matchStored } from "../../parts.ts";
import {
  countedChildrenOf,
  findType,
  hasUserIdentity,
  isVariableWidth,
} from "../../plan-queries.ts";
import type { TypePlan } from "../../plan.ts";
import type { CoreSpec, KeyForm } from "../core.ts";
import { wordLane } from "../row-table.ts";
import { slabOf } from "../slab.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "./row-index.ts";

/** Thirty bits, so that a hash is a small integer on every engine. */
const HASH_MASK = code`0x3fffffff`;

/** Whether to keep each key's hash. It spares the time, and growing then runs no user code. */
const isCostly = (key: TypePlan): boolean =>
  findType(
    key,
    (type) =>
      isVariableWidth(type) ||
      hasUserIdentity(type) ||
      type.kind === "string" ||
      (type.kind === "bytes" && (type.length ?? 0) > 32) ||
      (type.kind === "array" && !type.unrolled) ||
      (type.hash !== undefined && type.hash.kind !== "auto" && type.hash.kind !== "identity"),
    countedChildrenOf,
  ) !== undefined;

const SLAB = slabOf("i32");

const unlinkAll = runtime("word-index", "unlinkAll");
const probeStats = runtime("word-index", "probeStats");

const FIELDS = code`const { index, indexAt, mask } = this;`;

/** Open addressing with linear probing, over one word for each slot. */
export function wordIndex({ keyType, needs }: CoreSpec): IndexChoice {
  const keepsHash = isCostly(keyType) || needs.eviction !== undefined;
  return { lanes: keepsHash ? [wordLane("hash")] : [], make: (table) => make(table, keepsHash) };
}

function make(table: IndexedRows, keepsHash: boolean): RowIndex {
  const { key, keyType, seeding } = table;
  const leavesMarks = table.needs.removal && !table.reusesRows;
  const probe = (
    owner: Code,
    hash: KeyHash,
    { form, parts }: KeyForm,
    onHit = code`return row;`,
  ): Code => code`
    const hash = ${hash.spread(parts)} & ${HASH_MASK};
    const { index, indexAt, mask } = ${owner};
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const word = index[indexAt + slot] ?? 0;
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
        docs:
          `A slot is 0 if empty${leavesMarks ? " and -1 if its entry was removed" : ""}. ` +
          "Otherwise it has the row plus one under `mask`, and the hash's bits above.",
        name: "index",
        initial: code`${SLAB}.none`,
      },
      counter("indexAt"),
      counter("mask"),
      leavesMarks && counter("lastHit", "The slot last found, which spares `remove` a probe."),
      {
        docs: "The key's row, or ~hash. Half the slots are empty, so the probe ends.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: probe(
          THIS,
          table.keyHash,
          { form: key, parts: table.keyParts },
          leavesMarks ? REMEMBER_HIT : undefined,
        ),
      },
      {
        name: "hashAt",
        parameters: { row: NUMBER },
        returns: NUMBER,
        body: code`return ${hashAt(ROW)};`,
      },
    ],
    stats: (owner) =>
      code`${probeStats}(${join([owner, table.steps?.(owner)])})${calling("hashAt")}`,
    missOf: (owner, row) => code`~${owner}.hashAt(${row})`,
    search: (owner, form) =>
      probe(owner, keyHash({ ...key, ...form.form }, keyType, seeding), form),
    link: (row, miss) => code`
      ${keepsHash && code`${table.own("hash", THIS, row)} = ~${miss};`}
      ${FIELDS}
      ${link(row, code`~${miss}`)}`,
    unlink: table.reusesRows ? shiftBack : leaveMark,
    unlinkAll: code`${unlinkAll}(this, ${table.used(THIS)});${calling("hashAt")}`,
    linkAll: code`
      ${FIELDS}
      ${table.eachRow(
        (row) => code`
        const hash = this.hashAt(${row});
        ${link(row, code`hash`)}`,
      )}`,
    sizedFor: (rows) => ({
      allocate: code`
        const slots = ${table.reusesRows ? 4 : 2} << (32 - Math.clz32(Math.max(${rows}, 1) - 1));
        const index = ${SLAB}.cut(slots);
        const indexAt = ${SLAB}.start;`,
      adopt: code`
        this.index = index;
        this.indexAt = indexAt;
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
const link = (row: Code, hash: Code): Code => code`
  let slot = ${hash} & mask;
  while ((index[indexAt + slot] ?? 0) > 0) slot = (slot + 1) & mask;
  index[indexAt + slot] = (${hash} & ~mask) | (${row} + 1);`;

const holdsOtherThan = (row: Code, slot: Code): Code =>
  code`((index[indexAt + ${slot}] ?? 0) & mask) !== ${row} + 1`;

/** `lastHit` may be another row's, or from before the index shrank, so it is masked and checked. */
const leaveMark = (row: Code): Code => code`
  ${FIELDS}
  let slot = this.lastHit & mask;
  if (${holdsOtherThan(row, code`slot`)}) slot = this.hashAt(${row}) & mask;
  while (${holdsOtherThan(row, code`slot`)}) slot = (slot + 1) & mask;
  // 0 if an empty slot follows, since no probe then passes, and otherwise -1, with no branch.
  index[indexAt + slot] = 0 - Number(index[indexAt + ((slot + 1) & mask)] !== 0);`;

/** Leaves no mark, since nothing would ever clear it. */
const shiftBack = (row: Code): Code => code`
  ${FIELDS}
  let gap = this.hashAt(${row}) & mask;
  while (${holdsOtherThan(row, code`gap`)}) gap = (gap + 1) & mask;
  for (let slot = (gap + 1) & mask; index[indexAt + slot] !== 0; slot = (slot + 1) & mask) {
    const word = index[indexAt + slot] ?? 0;
    // A word moves into the gap unless that would put it before its home.
    if (((slot - this.hashAt((word & mask) - 1)) & mask) < ((slot - gap) & mask)) continue;
    index[indexAt + gap] = word;
    gap = slot;
  }
  index[indexAt + gap] = 0;`;
