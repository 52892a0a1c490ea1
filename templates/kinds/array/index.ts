import type { ClassDefinition } from "../../code/declarations.ts";
import { separateRows } from "../../cores/rows.ts";
import type { ArrayPlan } from "../../plan.ts";
import { containerClass } from "../common.ts";
import { elementAccess } from "./access.ts";
import { elementContext } from "./context.ts";
import { type ArrayContext, type ArrayStorage, localArrayStorage } from "./array-storage.ts";
import { bulkWrites } from "./bulk.ts";
import { construction } from "./construction.ts";
import { iteration } from "./iteration.ts";
import { ordering } from "./ordering.ts";
import { resizing } from "./resizing.ts";
import { searching } from "./searching.ts";
import { requireViews, views } from "./views.ts";

export function arrayContext(plan: ArrayPlan, shared?: ArrayStorage): ArrayContext {
  const elements = elementContext(plan);
  const storage = shared ?? localArrayStorage((owner) => requireViews(elements, owner));
  const rows = separateRows(elements.element.lanes);
  return { ...elements, rows, storage, cells: rows.cells };
}

export const arrayClass = (context: ArrayContext): ClassDefinition =>
  containerClass(context, "An array whose writes are checked.", [
    context.storage.members(context),
    construction(context),
    views(context),
    elementAccess(context),
    context.fixedLength === undefined && resizing(context),
    searching(context),
    ordering(context),
    bulkWrites(context),
    iteration(context),
  ]);
