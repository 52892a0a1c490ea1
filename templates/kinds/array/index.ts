import type { ClassDefinition } from "../../code/declarations.ts";
import { separateRows } from "../../cores/rows.ts";
import type { ArrayPlan } from "../../plan.ts";
import { containerClass } from "../common.ts";
import { elementAccess } from "./access.ts";
import { elementParts } from "./array-parts.ts";
import { type ArrayParts, type ArrayStorage, localArrayStorage } from "./array-storage.ts";
import { bulkWrites } from "./bulk.ts";
import { construction } from "./construction.ts";
import { iteration } from "./iteration.ts";
import { ordering } from "./ordering.ts";
import { resizing } from "./resizing.ts";
import { searching } from "./searching.ts";
import { requireViews, views } from "./views.ts";

export function arrayParts(plan: ArrayPlan, shared?: ArrayStorage): ArrayParts {
  const elements = elementParts(plan);
  const storage = shared ?? localArrayStorage((owner) => requireViews(elements, owner));
  const rows = separateRows(elements.element.lanes);
  return { ...elements, rows, storage, cells: rows.cells };
}

export const arrayClass = (parts: ArrayParts): ClassDefinition =>
  containerClass(parts, "An array whose writes are checked.", [
    parts.storage.members(parts),
    construction(parts),
    views(parts),
    elementAccess(parts),
    parts.fixedLength === undefined && resizing(parts),
    searching(parts),
    ordering(parts),
    bulkWrites(parts),
    iteration(parts),
  ]);
