import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { entrySnapshot } from "../../features/snapshot/tables.ts";
import type { TablePlan } from "../../plan.ts";
import { InspectableMap } from "../../runtime/inspectable.ts";
import type { Shape } from "../../shape.ts";
import { toJSON } from "../common.ts";
import { pairConstructor } from "./construction.ts";
import { deleteKey, equals, everyTable, storageMembers } from "./housekeeping.ts";
import { cursor, pairIteration, tourOf } from "./iteration.ts";
import { get, getInto, getOrThrow } from "./lookups.ts";
import { mapWrites } from "./map-writes.ts";
import { TABLE, tableParts, valueParts } from "./table-parts.ts";
import type { TableStorage } from "./table-storage.ts";

export function mapClass(plan: TablePlan, value: Shape, storage: TableStorage): ClassDefinition {
  const parts = { ...tableParts(plan, storage.core, value), ...valueParts(plan.name, value) };
  const tour = tourOf(parts.core);
  return {
    docs: plan.description ?? "A map with the API of `Map`.",
    extends: InspectableMap,
    members: [
      pairConstructor(parts, code`set`),
      getter("size", "The number of entries.", NUMBER, code`${TABLE}.size`),
      get(parts),
      getOrThrow(parts),
      getInto(parts),
      mapWrites(parts),
      storage.callbackWrites(parts),
      deleteKey(parts, "Removes the entry for `key`, and tells whether there was one."),
      everyTable(parts),
      pairIteration(parts, tour),
      cursor(parts, tour),
      equals(
        parts,
        "Whether `other` has the same keys with the same values, in any order.",
        (own, found) => code`if (!(${value.match(own.value, found.value)})) return false;`,
      ),
      storageMembers(parts),
      storage.members(parts),
      plan.snapshot && entrySnapshot(parts, value),
      toJSON(plan, code`[${parts.key.type}, ${value.type}]`),
    ],
  };
}
