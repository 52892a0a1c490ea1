import { type Code, code } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import type { RowTable } from "../row-table.ts";
import { drop, report } from "./evictions.ts";
import { eachLinkedRow, STAMPS } from "./links.ts";
import { hasRefreshes } from "./loads.ts";

/** A cache of another capacity is a copy whose fields this table takes. Walks look up its new row numbers. */
export function resizing({ needs, own }: RowTable, self: Code): Members {
  const resized = code`resized`;
  const keepWalks = code`
    const rows = new Int32Array(this.used).fill(-1);
    let to = 0;
    ${eachLinkedRow(
      THIS,
      code`
      ${STAMPS.map(({ suffix }) => code`${own(suffix, resized, code`to`)} = ${own(suffix, THIS, ROW)} ?? 0;`)}
      rows[row] = to++;`,
    )}
    resized.clock = this.clock;
    this.numbering.next = { rows, numbering: resized.numbering };`;
  const keepListener = code`[resized.onEvict, resized.reports] = [this.onEvict, this.reports];`;
  return (
    needs.resizing && [
      needs.walks && {
        name: "numbering",
        type: runtime("walks/moving-walk", "Numbering"),
        initial: code`{}`,
      },
      {
        name: "resize",
        parameters: { capacity: NUMBER },
        returns: VOID,
        body: code`
          if (capacity === this.capacity) return;
          const resized = new ${self}(capacity);
          while (this.size > capacity) ${drop(needs, code`this.oldest`, "size")}
          resized.copyFrom(this);
          ${needs.walks && keepWalks}
          ${needs.reportsEvictions && keepListener}
          ${needs.fetch && code`resized.loads = this.loads;`}
          ${hasRefreshes(needs) && code`resized.refreshes = this.refreshes.renumbered(this);`}
          Object.assign(this, resized);
          ${report(needs)}`,
      },
    ]
  );
}
