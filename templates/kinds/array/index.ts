import { code } from "../../code/code.ts";
import type { ClassDefinition, Members } from "../../code/declarations.ts";
import { getter, THIS } from "../../code/members.ts";
import { separateRows } from "../../cores/rows.ts";
import { arraySnapshot } from "../../features/snapshot/array.ts";
import type { ArrayPlan } from "../../plan.ts";
import { InspectableArray } from "../../runtime/inspectable.ts";
import { toJSON, toStringTag } from "../common.ts";
import { elementAccess } from "./access.ts";
import { elementParts } from "./array-parts.ts";
import type { ArrayParts, ArrayStorage } from "./array-storage.ts";
import { bulkWrites } from "./bulk.ts";
import { construction } from "./construction.ts";
import { iteration } from "./iteration.ts";
import { ordering } from "./ordering.ts";
import { searching } from "./searching.ts";

export function arrayClass(plan: ArrayPlan, storage: ArrayStorage): ClassDefinition {
  const elements = elementParts(plan);
  const rows = separateRows(elements.element.lanes);
  const parts = { ...elements, rows, storage, cells: rows.cells };
  return {
    docs: plan.description ?? "An array whose writes are checked.",
    extends: InspectableArray,
    members: [
      storage.members(parts),
      construction(parts),
      views(parts),
      elementAccess(parts),
      searching(parts),
      ordering(parts),
      bulkWrites(parts),
      iteration(parts),
      plan.snapshot && arraySnapshot(parts),
      toJSON(plan, parts.element.type),
      toStringTag(plan.name),
    ],
  };
}

function views({ element, cells }: ArrayParts): Members {
  const view = element.view?.(cells(THIS, code`0`).map(({ array }) => array));
  if (!view) return undefined;
  return element.arithmetic
    ? getter("data", "The typed array itself. Writes to it are not checked.", view.type, view.value)
    : getter(
        "columns",
        "The typed array of each numeric field. Writes to them are not checked.",
        view.type,
        view.value,
      );
}
