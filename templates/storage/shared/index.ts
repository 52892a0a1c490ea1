import { arrayClass, tableClass } from "../../classes.ts";
import { findTypeIn, isTable, isVariableWidth } from "../../plan/queries.ts";
import { checkOrder, localFeatures, MANY_WRITERS } from "../many-writers.ts";
import type { StorageFacts } from "../storage.ts";
import { sharedArrayStorage } from "./array-storage.ts";
import { sharedTableStorage } from "./table-storage.ts";

export const shared: StorageFacts = {
  ...MANY_WRITERS,
  example: { capacity: 1 },
  refuses: { ...localFeatures("shared"), slices: undefined, snapshot: undefined },
  check(plan, refuse) {
    checkOrder(plan, refuse);
    if (isTable(plan) && plan.key.hash?.kind === "direct") {
      refuse(
        "hash",
        'hash "direct" takes its memory at the first insert, and storage "shared" has one buffer from the start. ' +
          'Remove "hash".',
      );
    }
    if (!isTable(plan) ? !plan.dimensions : typeof plan.capacity !== "number") {
      refuse(
        "size",
        'storage "shared" allocates its buffer once, so it needs a numeric "size". Give one.',
      );
    }
    const variable = findTypeIn(plan, isVariableWidth);
    if (variable) {
      refuse(
        "storage",
        `storage "shared" needs fixed-width types, and "${variable.kind}" is not one. ` +
          "Use { string: N }, { bytes: N } or { array: T, size: N }.",
      );
    }
  },
  classOf: (plan) =>
    isTable(plan)
      ? tableClass(plan, sharedTableStorage(plan))
      : arrayClass(plan, sharedArrayStorage(plan)),
};
