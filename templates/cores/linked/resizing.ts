import { type Code, code } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import type { Mount } from "../rider.ts";
import type { RowTable } from "../row-table.ts";
import { eachLinkedRow, STAMPS } from "./links.ts";

/** A cache of another capacity is a copy whose fields this table takes. Its rows have other numbers, which walks look up. */
export function resizing({ needs, own }: RowTable, { drop, report }: Mount, self: Code): Members {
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
          while (this.size > capacity) ${drop(code`this.oldest`, "size")}
          resized.copyFrom(this);
          ${needs.walks && keepWalks}
          ${needs.reportsEvictions && code`[resized.onEvict, resized.reports] = [this.onEvict, this.reports];`}
          Object.assign(this, resized);
          ${report}`,
      },
    ]
  );
}
