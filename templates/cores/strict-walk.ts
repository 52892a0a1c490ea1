import { code } from "../code/code.ts";
import { supportClass } from "../code/declarations.ts";
import { BOOLEAN, counter, VOID } from "../code/members.ts";
import { literal } from "../code/text.ts";
import type { CoreSpec } from "./core.ts";
import type { Walking } from "./walk.ts";

const change = code`this.version = (this.version + 2) & 0x3fffffff;`;

/** For `order: any`: a walk survives the removal of its own entry, and throws after any other change. */
export const strictWalk = ({ name, title }: CoreSpec): Walking => ({
  members: [
    counter("version", "Goes up by one with a removal, and by two with any other change."),
    counter("lastRemoved", undefined, -1),
  ],
  onInsert: change,
  onMove: change,
  onClear: change,
  onRemove: code`
    this.version = (this.version + 1) & 0x3fffffff;
    this.lastRemoved = entry;`,
  walk: (table) =>
    supportClass(`${title}Walk`, () => ({
      docs: `A position in a ${name}, which refuses to go on once it might miss or repeat an entry.`,
      members: [
        { name: "table", is: ["readonly"], type: table },
        counter("version"),
        counter("entry", "The row of the last step, or -1.", -1),
        counter("position", "The row at which the next step starts looking, or -1 after the last."),
        {
          name: "constructor",
          parameters: { table },
          body: code`
            this.table = table;
            this.version = table.version;
            this.position = table.first = table.nextLive(table.first);`,
        },
        {
          name: "advance",
          returns: BOOLEAN,
          body: code`
            if (this.position < 0) return false;
            if (this.version !== this.table.version) this.allowOwnRemoval();
            const entry = this.table.nextLive(this.position);
            const found = entry < this.table.used;
            this.entry = found ? entry : -1;
            this.position = found ? entry + 1 : -1;
            return found;`,
        },
        {
          name: "isOnEntry",
          returns: BOOLEAN,
          body: code`
            if (this.entry >= 0 && this.version !== this.table.version) this.allowOwnRemoval();
            return this.entry >= 0;`,
        },
        {
          name: "allowOwnRemoval",
          returns: VOID,
          body: code`
            if (this.table.version !== ((this.version + 1) & 0x3fffffff) || this.table.lastRemoved !== this.entry) {
              throw new Error(${literal(`${name} changed during iteration: only a value may be set, or the current entry deleted`)});
            }
            this.version = this.table.version;
            this.entry = -1;`,
        },
      ],
    })),
});
