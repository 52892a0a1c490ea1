import { code } from "../../code/code.ts";
import { type ClassDefinition, exported } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { entrySnapshot } from "../../features/snapshot/tables.ts";
import type { TablePlan } from "../../plan.ts";
import { InspectableSet } from "../../runtime/inspectable.ts";
import { toJSON } from "../common.ts";
import { elementConstructor } from "./construction.ts";
import { deleteKey, equals, everyTable, storageMembers } from "./housekeeping.ts";
import { cursor, elementIteration, tourOf } from "./iteration.ts";
import { findElement } from "./lookups.ts";
import { setAlgebra } from "./set-algebra.ts";
import { setWrites } from "./set-writes.ts";
import { TABLE, tableParts } from "./table-parts.ts";
import type { TableStorage } from "./table-storage.ts";

/** `self` is given for a class that the module does not export. */
export function setClass(
  plan: TablePlan,
  storage: TableStorage,
  self = exported(plan.name),
): ClassDefinition {
  const parts = { ...tableParts(plan, storage.core), self };
  const tour = tourOf(parts.core);
  return {
    docs: plan.description ?? "A set with the API of `Set`.",
    extends: InspectableSet,
    members: [
      elementConstructor(parts),
      getter("size", "The number of elements.", NUMBER, code`${TABLE}.size`),
      setWrites(parts),
      findElement(parts),
      deleteKey(
        parts,
        "Removes the element that equals this one, and tells whether there was one.",
      ),
      everyTable(parts),
      elementIteration(parts, tour),
      cursor(parts, tour),
      setAlgebra(parts),
      equals(parts, "Whether `other` has the same elements, in any order."),
      storageMembers(parts),
      storage.members(parts),
      plan.snapshot && entrySnapshot(parts),
      toJSON(plan, parts.key.type),
    ],
  };
}
