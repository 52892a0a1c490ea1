import { readOnlyClass } from "../../classes.ts";
import type { Members } from "../../code/declarations.ts";
import { instance } from "../../code/members.ts";
import { constantCore } from "../../cores/constant/index.ts";
import { callSuper } from "../../kinds/common.ts";
import type { Reader } from "../../kinds/table/context.ts";
import { isTable, lists } from "../../plan/queries.ts";
import type { StorageFacts } from "../storage.ts";

/** The storage of a table with `entries`, which no schema names. */
export const constant: StorageFacts = {
  order: "insertion",
  isOneInstance: true,
  whyNotHeld: "is a constant table, which has no class",
  refuses: {
    evict: 'a constant table never changes, so it evicts nothing. Remove "evict".',
    json: 'a constant table has no class to give "fromJSON" to. Remove "json".',
    snapshot: 'a constant table never changes, so it has nothing to save. Remove "snapshot".',
    slices: undefined,
    // These are refused already, for what they require or exclude.
    ttl: undefined,
    renew: undefined,
    weight: undefined,
    sorted: undefined,
  },
  check(plan, refuse, isWritten) {
    if (isWritten("size"))
      refuse("size", 'a constant table has the size of its entries. Remove "size".');
    if (plan.storage !== "local")
      refuse(
        "storage",
        'a constant table is part of the module, which every thread and process has. Remove "storage".',
      );
  },
  classOf(plan, self) {
    if (!isTable(plan) || !plan.constant) throw new TypeError(`${plan.name} has no entries.`);
    const entries = plan.constant;
    return readOnlyClass(
      plan,
      { core: (spec) => constantCore(spec, entries, plan.value), members },
      self,
    );
  },
};

const members = (context: Reader): Members => [
  { ...instance("#table", context.core.table), is: ["readonly"] },
  lists(context.plan, "inspect") && { name: "constructor", body: callSuper(context) },
];
