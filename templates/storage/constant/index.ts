import { readOnlyClass } from "../../classes.ts";
import type { Members } from "../../code/declarations.ts";
import { instance } from "../../code/members.ts";
import { literalCore } from "../../cores/constant/literals.ts";
import { columnCore } from "../../cores/constant/sorted-columns.ts";
import { callSuper } from "../../kinds/common.ts";
import type { Reader } from "../../kinds/table/context.ts";
import { isByteString, isTable, lists } from "../../plan/queries.ts";
import { checkReadOnly, readOnlyFeatures } from "../read-only.ts";
import type { StorageFacts } from "../storage.ts";

const checkRows = checkReadOnly(
  "a constant table",
  'a constant table is laid out while generating, and your "canonical" or "equals" is not run then.',
);

/** The storage of a table with `entries` or `data` that is not packed, which no schema names. */
export const constant: StorageFacts = {
  order: "insertion",
  isOneInstance: true,
  isReadOnly: true,
  whyNotHeld: "is a constant table, which has no class",
  refuses: {
    ...readOnlyFeatures("a constant table"),
    json: 'a constant table has no class to give "fromJSON" to. Remove "json".',
    snapshot: 'a constant table never changes, so it has nothing to save. Remove "snapshot".',
  },
  check(plan, refuse, isWritten) {
    checkRows(plan, refuse, isWritten);
    if (plan.storage !== "local")
      refuse(
        "storage",
        'a constant table is part of the module, which every thread and process has. Remove "storage".',
      );
  },
  classOf(plan, self) {
    if (!isTable(plan) || !plan.constant) throw new TypeError(`${plan.name} has no entries.`);
    const { rows } = plan.constant;
    if (rows.kind === "image") throw new TypeError(`${plan.name} is packed.`);
    return readOnlyClass(
      plan,
      {
        core: (spec) =>
          rows.kind === "columns" ? columnCore(spec, rows) : literalCore(spec, rows),
        members,
        // A column of bytes is read where it lies, as an arena is.
        hasArena: rows.kind === "columns" && isByteString(plan.key),
      },
      self,
    );
  },
};

const members = (context: Reader): Members => [
  { ...instance("#table", context.core.table), is: ["readonly"] },
  lists(context.plan, "inspect") && { name: "constructor", body: callSuper(context) },
];
