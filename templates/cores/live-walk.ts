import { code, nothing } from "../code/code.ts";
import { helper, setup, supportClass } from "../code/declarations.ts";
import { BOOLEAN, NUMBER, VOID } from "../code/members.ts";
import type { CoreSpec } from "./core.ts";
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
    dropped?: Int32Array | undefined;
    next?: ${name};
  }`,
);

const renumbered = helper(
  "renumbered",
  (name) => code`
  /** How many of the first \`rows\` rows of \`era\` are left, which is where the row after them is now. */
  function ${name}(era: ${Era}, rows: number): number {
    for (; era.next !== undefined; era = era.next) {
      const { dropped } = era;
      if (dropped === undefined) return 0;
      for (let row = rows - 1; row >= 0; row--) rows -= ((dropped[row >>> 5] ?? 0) >>> row) & 1;
    }
    return rows;
  }`,
);

/** Past every row, whatever is added. */
const FINISHED = code`2 ** 29`;

/** Iterates as `Map` does: what is added is seen, and what is removed is not. */
export const liveWalk = ({ name, title }: CoreSpec): Walking => ({
  members: [
    {
      docs: "Absent until something iterates.",
      name: "era",
      type: code`${Era} | undefined`,
      initial: code`undefined`,
    },
    { name: "watch", returns: Era, body: code`return (this.era ??= {});` },
    {
      name: "endEra",
      parameters: { dropped: code`Int32Array | undefined` },
      returns: VOID,
      body: code`
        if (this.era === undefined) return;
        this.era.dropped = dropped?.slice();
        this.era = this.era.next = {};`,
    },
  ],
  onInsert: nothing,
  onRemove: nothing,
  onMove: code`this.endEra(this.removed);`,
  onClear: code`this.endEra(undefined);`,
  loop: (body) => code`
    for (let era = table.watch(), entry = table.first; ; entry++) {
      if (era !== table.era) {
        entry = ${renumbered}(era, entry);
        era = table.watch();
      }
      if (table.size !== table.used) entry = table.nextLive(entry);
      if (entry >= table.used) break;
      ${body}
    }`,
  walk: (table) =>
    supportClass(`${title}Walk`, () => ({
      docs: `A position in a ${name} that stays right while it changes.`,
      members: [
        { name: "table", is: ["readonly"], type: table },
        { docs: "Absent after the last step.", name: "era", type: code`${Era} | undefined` },
        { docs: "The row after which the next step starts looking.", name: "entry", type: NUMBER },
        {
          docs: "Equals `entry` while that is not the row of the last step.",
          name: "unvisited",
          type: NUMBER,
        },
        {
          name: "constructor",
          parameters: { table },
          body: code`
            this.table = table;
            this.era = table.watch();
            table.first = table.nextLive(table.first);
            this.entry = this.unvisited = table.first - 1;`,
        },
        {
          name: "advance",
          returns: BOOLEAN,
          body: code`
            const table = this.table;
            if (this.era !== table.era) this.catchUp();
            const entry = table.size === table.used ? this.entry + 1 : table.nextLive(this.entry + 1);
            if (entry >= table.used) {
              this.era = undefined;
              this.entry = this.unvisited = ${FINISHED};
              return false;
            }
            this.entry = entry;
            return true;`,
        },
        {
          name: "isOnEntry",
          returns: BOOLEAN,
          body: code`
            if (this.era !== this.table.era) this.catchUp();
            return this.entry !== this.unvisited && this.table.isLive(this.entry);`,
        },
        {
          docs: "Follows the rows through every era that has ended since the last step.",
          name: "catchUp",
          returns: VOID,
          body: code`
            if (this.era === undefined) return;
            const entry = ${renumbered}(this.era, this.entry + 1) - 1;
            const stays = this.entry !== this.unvisited && ${renumbered}(this.era, this.entry) === entry;
            this.entry = entry;
            this.unvisited = stays ? -1 : entry;
            this.era = this.table.era;`,
        },
      ],
    })),
});
