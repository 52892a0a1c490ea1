import { code } from "../../code/code.ts";
import { internalClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import type { Walk } from "../../cores/core.ts";
import type { KeyContext } from "../table/context.ts";

/** Stands on each value of a multimap that never changes. In a range, `keys` has a `step`, which may go backwards. */
export function groupWalk({ name, title }: KeyContext, keys: Walk, isInRange = false): Walk {
  const type = internalClass(`${title}${isInRange ? "Range" : "Pair"}Walk`, () => ({
    docs: `A position among the pairs of ${name}.`,
    members: [
      { name: "keys", is: ["readonly"], type: keys.type },
      counter("index"),
      counter("left", "How many more values its key has."),
      { name: "constructor", parameters: { keys: keys.type }, body: code`this.keys = keys;` },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { keys } = this;
          if (this.left > 0) {
            this.left--;
            ${isInRange ? code`this.index += keys.step;` : code`this.index++;`}
          } else {
            if (!keys.advance()) return false;
            this.left = keys.table.countAt(${keys.at(code`keys`).row}) - 1;
            this.index = ${isInRange ? code`keys.step > 0 ? 0 : this.left` : 0};
          }
          return true;`,
      },
    ],
  }));
  return {
    type,
    start: (table) => code`new ${type}(${keys.start(table)})`,
    at(own) {
      const stop = keys.at(code`${own}.keys`);
      return { ...stop, readValue: code`${own}.keys.table.valueAt(${stop.row}, ${own}.index)` };
    },
  };
}
