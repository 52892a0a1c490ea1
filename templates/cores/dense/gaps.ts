import { type Code, code, join } from "../../code/code.ts";
import { type Members, runtime, runtimeIn } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { noWords } from "../../helpers/bits.ts";
import type { Needs } from "../core.ts";
import { keepReferences } from "../cut-rows.ts";
import type { Dense, Gaps } from "./dense.ts";

const gaps = runtimeIn("tables/gaps");
const widened = gaps("widened");

/** A cold function that takes the table. */
const cold = (fn: Code, ...values: readonly Code[]): Code => code`${fn}(${join(values)});`;

const usedWords = (owner: Code): Code => code`(${owner}.used + 31) >>> 5`;

const isGap = (owner: Code, row: Code): Code =>
  code`${owner}.size < ${owner}.used && (${owner}.removed[${row} >>> 5] ?? 0) & (1 << ${row})`;

const eachRow: Gaps["eachRow"] = (owner, body, row = ROW) => code`
  for (let ${row} = 0; ${row} < ${owner}.used; ${row}++) {
    if (${isGap(owner, row)}) continue;
    ${body(row)}
  }`;

const members = ({ table, index, tracking }: Dense, room: Code): Members => [
  counter("used", "The rows filled so far, those of removed entries included."),
  {
    docs: "A bit for each row whose entry was removed.",
    name: "removed",
    type: code`Int32Array`,
    initial: noWords,
  },
  table.needs.walks && counter("first", "No row before this one is live."),
  {
    name: "remove",
    parameters: { row: NUMBER },
    returns: VOID,
    body: code`
      if (this.removed.length <= row >>> 5) this.removed = ${widened}(this.removed, ${room});
      ${index.unlink(ROW)}
      this.removed[row >>> 5] = (this.removed[row >>> 5] ?? 0) | (1 << row);
      this.size--;
      ${table.rows.release(THIS, ROW)}
      ${tracking.onRemove(ROW)}
      // So that a loop over the survivors costs what they do.
      if (this.size * 16 + 64 < this.used) this.closeGaps();`,
  },
  {
    name: "closeGaps",
    returns: VOID,
    body: code`
      ${index.unlinkAll}
      for (let row = 0, from = -1; row < this.size; row++) {
        from = ${runtime("tables/gaps", "firstClearBit")}(this.removed, from + 1);
        ${table.rows.copy(THIS, ROW, THIS, code`from`)}
      }
      ${keepReferences(table.rows, code`this.size`)}
      ${tracking.onRenumber(code`this.removed.slice(0, ${usedWords(THIS)})`)}
      this.removed.fill(0, 0, ${usedWords(THIS)});
      this.used = this.size;
      ${table.needs.walks && code`this.first = 0;`}
      ${index.sizedFor ? code`this.linkAll();` : index.linkAll}`,
  },
];

/** A removed entry leaves a gap, and the gaps are closed once they are many. */
export const withGaps = ({ walks }: Needs): Gaps => ({
  used: (owner) => code`${owner}.used`,
  isGap,
  eachRow,
  takeRow: (row) => code`
    const ${row} = this.used++;
    this.size++;`,
  members,
  copy: (other) => code`
    this.size = ${other}.size;
    this.used = ${other}.used;
    if (${other}.size < ${other}.used) this.removed = ${other}.removed.slice(0, ${usedWords(other)});`,
  clear: code`
    if (this.size < this.used) this.removed.fill(0, 0, ${usedWords(THIS)});
    this.size = this.used = ${walks && code`this.first = `}0;`,
  byteLength: code`this.removed.byteLength`,
  grow: (owner) => cold(gaps("makeRoom"), literal(owner), THIS),
  maintenance: {
    reserve: (table, count) => cold(gaps("reserveRows"), table, count),
    trim: (table) => cold(gaps("trimRows"), table),
  },
  fixed: {
    rowsFor: (capacity) => code`${capacity} + (${capacity} >> 2) + 2`,
    makeRoom: (room) => code`if (this.used === ${room}) this.closeGaps();`,
    prepare: (room) => code`this.removed = ${widened}(${noWords}, ${room});`,
  },
});
