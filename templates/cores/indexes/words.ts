import { code, type Code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { keyHash } from "../../hashes/index.ts";
import { matchStored } from "../../parts.ts";
import {
  countedChildrenOf,
  findType,
  hasUserIdentity,
  isVariableWidth,
} from "../../plan-queries.ts";
import type { TablePlan, TypePlan } from "../../plan.ts";
import type { KeyForm } from "../core.ts";
import { ROW } from "../row-access.ts";
import { wordLane } from "../row-table.ts";
import { statsMethod } from "../stats.ts";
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

const SLAB = runtime("word-index", "int32Slab");
const link = runtime("word-index", "link");
const slotOf = runtime("word-index", "slotOf");

const INDEX = code`this.index, this.indexAt, this.mask`;

const RETURN_ROW = code`return row;`;
const REMEMBER_HIT = code`{
  this.lastHit = slot;
  return row;
}`;

/** Open addressing with linear probing, over one word for each slot. */
export function wordIndex(plan: TablePlan): IndexChoice {
  const keepsHash = isCostly(plan.key) || plan.evict !== undefined;
  return { lanes: keepsHash ? [wordLane("hash")] : [], make: (table) => make(table, keepsHash) };
}

function make(table: IndexedRows, keepsHash: boolean): RowIndex {
  const { key, keyHash: own, plan, seeding } = table;
  const leavesMarks = table.removes && !table.reusesRows;
  const probe = (
    owner: Code,
    hash: Code,
    { form, parts }: KeyForm,
    onHit = RETURN_ROW,
  ): Code => code`
    const hash = ${hash} & ${HASH_MASK};
    const { index, indexAt, mask } = ${owner};
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const word = index[indexAt + slot] ?? 0;
      if (word === 0) return ~hash;
      if (((word ^ hash) & ~mask) !== 0) continue;
      const row = (word & mask) - 1;
      if (${matchStored({ ...key, matchStored: undefined, ...form }, table.keyCells(owner, ROW), parts)}) ${onHit}
    }`;
  const hashAt = keepsHash
    ? code`${table.own("hash", THIS, ROW)} ?? 0`
    : code`${own.spread(table.entry(THIS, ROW).key)} & ${HASH_MASK}`;
  return {
    members: [
      {
        docs: "A slot is 0 if empty and -1 if its entry was removed. Otherwise its bits under `mask` are the row plus one, and those above are the same bits of the hash, which settle most mismatches.",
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
          own.spread(table.keyParts),
          { form: key, parts: table.keyParts },
          leavesMarks ? REMEMBER_HIT : RETURN_ROW,
        ),
      },
      {
        name: "hashAt",
        parameters: { row: NUMBER },
        returns: NUMBER,
        body: code`return ${hashAt};`,
      },
      {
        name: "unlinkAll",
        returns: VOID,
        body: code`
          const { index, indexAt, mask } = this;
          if (this.used * 16 > mask) index.fill(0, indexAt, indexAt + mask + 1);
          // Every slot in use lies in the run that starts at the home of some row.
          else for (let row = 0; row < this.used; row++) {
            let slot = this.hashAt(row) & mask;
            for (; index[indexAt + slot] !== 0; slot = (slot + 1) & mask) index[indexAt + slot] = 0;
          }`,
      },
      statsMethod(code`(this.mask + 1)`, (count) =>
        table.eachRow(code`
          const hash = this.hashAt(row);
          const slot = ${slotOf}(${INDEX}, hash, row);
          ${count(code`((slot - hash) & this.mask) + 1`)}`),
      ),
    ],
    missOf: (owner, row) => code`~${owner}.hashAt(${row})`,
    search: (owner, sought) =>
      probe(
        owner,
        keyHash({ ...key, ...sought.form }, plan.key, seeding).spread(sought.parts),
        sought,
      ),
    link: code`
      ${keepsHash && code`${table.own("hash", THIS, ROW)} = ~miss;`}
      ${link}(${INDEX}, ~miss, row);`,
    unlink: table.reusesRows ? SHIFT_BACK : LEAVE_MARK,
    unlinkAll: code`this.unlinkAll();`,
    linkAll: table.eachRow(code`${link}(${INDEX}, this.hashAt(row), row);`),
    allocate: (rows) => code`
      const slots = ${table.reusesRows ? 4 : 2} << (32 - Math.clz32(Math.max(${rows}, 1) - 1));
      const index = ${SLAB}.cut(slots);
      const indexAt = ${SLAB}.start;`,
    adopt: code`
      this.index = index;
      this.indexAt = indexAt;
      this.mask = slots - 1;`,
    byteLength: code`(this.mask && this.mask + 1) * 4`,
  };
}

/** `lastHit` may be another row's, or from before the index shrank, so it is masked and checked. */
const LEAVE_MARK = code`
  const { index, indexAt, mask } = this;
  let slot = this.lastHit & mask;
  if (((index[indexAt + slot] ?? 0) & mask) !== row + 1) slot = ${slotOf}(index, indexAt, mask, this.hashAt(row), row);
  // 0 if an empty slot follows, since no probe then passes, and otherwise -1.
  // It is computed because a branch here cannot be predicted.
  index[indexAt + slot] = 0 - Number(index[indexAt + ((slot + 1) & mask)] !== 0);`;

/** Leaves no mark, since nothing would ever clear it. */
const SHIFT_BACK = code`
  const { index, indexAt, mask } = this;
  let gap = ${slotOf}(index, indexAt, mask, this.hashAt(row), row);
  for (let slot = (gap + 1) & mask; index[indexAt + slot] !== 0; slot = (slot + 1) & mask) {
    const word = index[indexAt + slot] ?? 0;
    // A word moves into the gap unless that would put it before its home.
    if (((slot - this.hashAt((word & mask) - 1)) & mask) < ((slot - gap) & mask)) continue;
    index[indexAt + gap] = word;
    gap = slot;
  }
  index[indexAt + gap] = 0;`;
