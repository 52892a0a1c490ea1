import { type Code, code } from "../../code/code.ts";
import { internalClass, type Method, runtime } from "../../code/declarations.ts";
import { ROW, TABLE_HERE } from "../../code/locals.ts";
import { BOOLEAN, counter, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { CoreSpec, Walk } from "../core.ts";
import type { Dense } from "./dense.ts";
import { Epoch } from "./walk-tracking.ts";

const keptRows = runtime("walks/epochs", "keptRows");

const checkChanges = (name: string): Method => ({
  docs: "The only change that a walk survives is the removal of its own entry.",
  name: "checkChanges",
  returns: VOID,
  body: code`
    const { changes, lastRemoved } = this.table;
    if (changes !== this.changes + 1 || lastRemoved !== this.row)
      throw ${runtime("api/errors", "changedError")}(${literal(name)});`,
});

const advance = ({ gaps, tracking }: Dense): Method => ({
  name: "advance",
  returns: BOOLEAN,
  body: code`
    const { table, epoch } = this;
    if (epoch === undefined) return false;
    ${
      tracking.isStrict &&
      code`
        if (this.changes !== table.changes) this.checkChanges();
        this.changes = table.changes;`
    }
    let row = this.row + 1;
    if (epoch !== table.epoch) {
      row = ${keptRows}(epoch, row);
      this.epoch = table.epoch;
    }
    ${gaps.isGap && code`if (${gaps.isGap(TABLE_HERE, ROW)}) row = ${runtime("tables/gaps", "afterGap")}(table, row);`}
    this.row = row;
    if (row < ${gaps.used(TABLE_HERE)}) return true;
    this.epoch = undefined;
    return false;`,
});

const isOnEntry = ({ gaps, tracking }: Dense): Method => ({
  name: "isOnEntry",
  returns: BOOLEAN,
  body: code`
    const { table, epoch } = this;
    if (epoch === undefined || this.row < 0) return false;
    ${tracking.isStrict && code`if (this.changes !== table.changes) this.checkChanges();`}
    if (epoch !== table.epoch) {
      const row = ${keptRows}(epoch, this.row);
      if (row === ${keptRows}(epoch, this.row + 1)) return false;
      this.row = row;
      this.epoch = table.epoch;
    }
    return ${gaps.isGap ? code`!(${gaps.isGap(TABLE_HERE, code`this.row`)})` : code`true`};`,
});

/** Each table has a class of its own, since a shared one would meet many types of table at each step. */
export function denseWalk(
  { name, title }: CoreSpec,
  dense: Dense,
  table: Code,
): Pick<Walk, "type" | "start"> {
  const { isStrict } = dense.tracking;
  const type = internalClass(`${title}Walk`, () => ({
    docs: `A position in a ${name}${isStrict ? "" : " that stays right while it changes"}.`,
    members: [
      { name: "table", is: ["readonly"], type: table },
      {
        docs: "Undefined after the last step, since an epoch keeps all later ones alive.",
        name: "epoch",
        type: code`${Epoch} | undefined`,
      },
      counter("row", undefined, -1),
      isStrict && counter("changes"),
      {
        name: "constructor",
        parameters: { table },
        body: code`
          table.epoch ??= new ${Epoch}();
          this.table = table;
          this.epoch = table.epoch;
          ${isStrict && code`this.changes = table.changes;`}`,
      },
      advance(dense),
      isOnEntry(dense),
      isStrict && checkChanges(name),
    ],
  }));
  return { type, start: (owner) => code`new ${type}(${owner})` };
}
