import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { separateRows } from "../../cores/rows.ts";
import type { ArrayPlan } from "../../plan/index.ts";
import { callOn, containerClass } from "../common.ts";
import type { ArrayKind } from "../kind.ts";
import { elementAccess } from "./access.ts";
import { type ArrayContext, type ArrayStorage, localArrayStorage } from "./array-storage.ts";
import { bulkWrites } from "./bulk.ts";
import { construction } from "./construction.ts";
import { elementContext } from "./context.ts";
import { iteration } from "./iteration.ts";
import { ordering } from "./ordering.ts";
import { resizing } from "./resizing.ts";
import { searching } from "./searching.ts";
import { requireViews, views } from "./views.ts";

export const array: ArrayKind = {
  takes: ["element"],
  options: [],
  takesRuntimeSize: true,
  build(plan, shared) {
    const context = arrayContext(plan, shared);
    return {
      context,
      definition: arrayClass(context),
      shapes: [context.element],
      add: (into, item, at) =>
        code`${
          plan.dimensions
            ? callOn(context, into, "setAll", code`[${item}]`, at)
            : callOn(context, into, "push", item)
        };`,
      isNumbered: plan.dimensions !== undefined,
    };
  },
};

function arrayContext(plan: ArrayPlan, shared?: ArrayStorage): ArrayContext {
  const elements = elementContext(plan);
  const storage = shared ?? localArrayStorage((owner) => requireViews(context, owner));
  const rows = separateRows(elements.element.lanes);
  const context: ArrayContext = { ...elements, rows, storage, cells: rows.cells };
  return context;
}

const arrayClass = (context: ArrayContext): ClassDefinition =>
  containerClass(
    context,
    "An array whose writes are checked.",
    { size: context.lengthOf, items: (owner) => code`${owner}.#values()`, isIndexed: true },
    [
      context.storage.members(context),
      construction(context),
      views(context),
      elementAccess(context),
      context.fixedLength === undefined && resizing(context),
      searching(context),
      ordering(context),
      bulkWrites(context),
      iteration(context),
    ],
  );
