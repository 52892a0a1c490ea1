import { code, nothing } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { counter, NUMBER, VOID } from "../code/members.ts";
import type { DenseIndex } from "./dense-index.ts";
import type { RowTable } from "./row-table.ts";
import { statsMethod } from "./stats.ts";

/** Up to this many rows the index is a quarter full at most, which spares mispredicted branches. */
const SPARSE_ROWS = 16384;

const slotsFor = (rows: number): number =>
  2 ** Math.ceil(Math.log2(rows)) * (rows > 8 && rows <= SPARSE_ROWS ? 4 : 2);

const slotsForRows = helper(
  "slotsForRows",
  (name) => code`
  /** A power of two: at least twice the rows, and four times while that is cheap. */
  function ${name}(rows: number): number {
    return (rows > 8 && rows <= ${SPARSE_ROWS} ? 4 : 2) << (32 - Math.clz32(rows - 1));
  }`,
);

/** Open addressing with linear probing, over one word for each slot. */
export const wordIndex = (table: RowTable): DenseIndex => ({
  members: (rows) => [
    {
      docs:
        "A slot is 0 if empty and -1 if its entry was removed. Otherwise its bits under `mask` are the " +
        "row plus one, and those above are the same bits of the hash, which settle most mismatches.",
      name: "index",
      type: code`Int32Array`,
      initial: code`new Int32Array(${slotsFor(rows)})`,
    },
    counter("mask", undefined, slotsFor(rows) - 1),
    {
      docs: "The key's row, or -1. Every slot in use has used up a row, and there are twice as many slots, so the probe ends.",
      name: "find",
      parameters: table.findParameters,
      returns: NUMBER,
      body: code`
        const { index, mask } = this;
        for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
          const word = index[slot] ?? 0;
          if (word === 0) return -1;
          if (((word ^ hash) & ~mask) === 0) {
            const entry = (word & mask) - 1;
            if (${table.holdsKey(code`entry`)}) return entry;
          }
        }`,
    },
    {
      name: "link",
      parameters: { hash: NUMBER, entry: NUMBER },
      returns: VOID,
      body: code`
        const { index, mask } = this;
        let slot = hash & mask;
        while ((index[slot] ?? 0) > 0) slot = (slot + 1) & mask;
        index[slot] = (hash & ~mask) | (entry + 1);`,
    },
    {
      name: "linkAll",
      returns: VOID,
      body: code`for (let entry = 0; entry < this.used; entry++) this.link(${table.hashAt(code`this`, code`entry`)}, entry);`,
    },
    statsMethod(
      code`this.index.length`,
      (count) => code`
      for (let slot = 0; slot <= this.mask; slot++) {
        const word = this.index[slot] ?? 0;
        if (word <= 0) continue;
        const entry = (word & this.mask) - 1;
        ${count(code`((slot - ${table.hashAt(code`this`, code`entry`)}) & this.mask) + 1`)}
      }`,
    ),
  ],
  link: code`this.link(hash, entry);`,
  unlink: code`
    const { index, mask } = this;
    let slot = hash & mask;
    while (index[slot] !== ((hash & ~mask) | (entry + 1))) slot = (slot + 1) & mask;
    // No probe passes through a slot that an empty one follows.
    index[slot] = index[(slot + 1) & mask] === 0 ? 0 : -1;`,
  allocate: code`const index = new Int32Array(${slotsForRows}(capacity));`,
  adopt: code`
    this.index = index;
    this.mask = index.length - 1;
    this.linkAll();`,
  moved: nothing,
  compacted: code`
    this.index.fill(0);
    this.linkAll();`,
  clear: code`this.index.fill(0);`,
  copy: code`
    this.index = other.index.slice();
    this.mask = other.mask;`,
  byteLength: code`this.index.byteLength`,
});
