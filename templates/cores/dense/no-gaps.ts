import { code } from "../../code/code.ts";
import { ROW } from "../../code/locals.ts";
import { grownCapacity, reserved } from "../growth.ts";
import type { Gaps } from "./dense.ts";

/** Nothing is removed, so every row below the size is live. */
export const noGaps: Gaps = {
  used: (owner) => code`${owner}.size`,
  eachRow: (owner, body, row = ROW) => code`
    for (let ${row} = 0; ${row} < ${owner}.size; ${row}++) {
      ${body(row)}
    }`,
  takeRow: (row) => code`const ${row} = this.size++;`,
  members: () => undefined,
  copy: (other) => code`this.size = ${other}.size;`,
  clear: code`this.size = 0;`,
  grow: (owner) => code`this.resize(${grownCapacity(owner, code`this.capacity`)});`,
  maintenance: {
    reserve: (table, count) =>
      code`if (${count} > ${table}.capacity) ${table}.resize(${reserved}(${count}, ${table}.capacity));`,
    trim: (table) => code`if (${table}.size < ${table}.capacity) ${table}.resize(${table}.size);`,
  },
};
