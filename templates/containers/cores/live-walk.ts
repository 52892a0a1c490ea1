import { code, nothing } from "../../code/code.ts";
import { setup, supportClass } from "../../code/declarations.ts";
import { BOOLEAN, VOID } from "../common.ts";
import type { CoreSpec } from "./core.ts";
import { counter } from "./row-table.ts";
import type { Walking } from "./walk.ts";

const Era = setup(
  "Era",
  (name) => code`
  /**
   * A time in which entries keep their numbers. Once it ends, it tells the walks that slept
   * through the change which rows went. A table holds only its present era, so an abandoned
   * iterator costs it nothing.
   */
  interface ${name} {
    /** A bit for each row that was dropped, or undefined if all were. */
    dropped: Int32Array | undefined;
    next: ${name} | undefined;
  }`,
);

const NEW_ERA = code`{ dropped: undefined, next: undefined }`;

/** Past every row, whatever is added. */
const FINISHED = code`0x3fffffff`;

/** Iterates as `Map` does: what is added is seen, and what is removed is not. */
export const liveWalk = ({ name, title }: CoreSpec): Walking => ({
  members: [
    {
      docs: "Absent until something iterates.",
      name: "era",
      type: code`${Era} | undefined`,
      initial: code`undefined`,
    },
    {
      name: "endEra",
      parameters: { dropped: code`Int32Array | undefined` },
      returns: VOID,
      body: code`
        if (this.era === undefined) return;
        this.era.dropped = dropped?.slice();
        this.era = this.era.next = ${NEW_ERA};`,
    },
  ],
  onInsert: nothing,
  onRemove: nothing,
  onMove: code`this.endEra(this.removed);`,
  onClear: code`this.endEra(undefined);`,
  walk: (table) =>
    supportClass(`${title}Walk`, () => ({
      docs: `A position in a ${name} that stays right while it changes.`,
      members: [
        { name: "table", is: ["readonly"], type: table },
        {
          docs: "Absent before the first step and after the last.",
          name: "era",
          type: code`${Era} | undefined`,
          initial: code`undefined`,
        },
        counter("entry", "The row of the last step, or -1.", -1),
        counter("position", "The row at which the next step starts looking."),
        { name: "constructor", parameters: { table }, body: code`this.table = table;` },
        {
          name: "advance",
          returns: BOOLEAN,
          body: code`
            const table = this.table;
            if (this.era !== table.era || this.position === 0) this.catchUp();
            const entry = table.size === table.used ? this.position : table.nextLive(this.position);
            if (entry >= table.used) {
              this.era = undefined;
              this.entry = -1;
              this.position = ${FINISHED};
              return false;
            }
            this.entry = entry;
            this.position = entry + 1;
            return true;`,
        },
        {
          name: "isOnEntry",
          returns: BOOLEAN,
          body: code`
            if (this.entry >= 0 && this.era !== this.table.era) this.catchUp();
            return this.entry >= 0 && this.table.isLive(this.entry);`,
        },
        {
          docs: "Renumbers the position for every era that has ended since the last step.",
          name: "catchUp",
          returns: VOID,
          body: code`
            for (let era = this.era; era?.next !== undefined; era = era.next) {
              let kept = 0;
              let lastKept = false;
              for (let row = 0; era.dropped !== undefined && row < this.position; row++) {
                lastKept = ((era.dropped[row >>> 5] ?? 0) & (1 << row)) === 0;
                if (lastKept) kept++;
              }
              this.entry = this.entry >= 0 && lastKept ? kept - 1 : -1;
              this.position = kept;
            }
            if (this.position === ${FINISHED}) return;
            this.era = this.table.era ??= ${NEW_ERA};
            if (this.position === 0) this.position = this.table.first = this.table.nextLive(this.table.first);`,
        },
      ],
    })),
});
