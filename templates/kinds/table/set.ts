import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { callOn, containerClass } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { elementConstructor } from "./construction.ts";
import { keyContext, TABLE, type TableContext, tableContext } from "./context.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, housekeeping } from "./housekeeping.ts";
import { elementIteration, elementsOf, uniqueContents } from "./iteration.ts";
import { findElement, has } from "./lookups.ts";
import { setAlgebra } from "./set-algebra.ts";
import { addElement, setWrites } from "./set-writes.ts";
import type { TableStorage } from "./table-storage.ts";

export const set: TableKind = {
  takes: ["element"],
  options: ["hash", "order", "entries"],
  storages: ["local", "shared", "redis"],
  takesRuntimeSize: true,
  build(plan, storage, usage) {
    const context = tableContext(keyContext(plan), storage.core, usage, { removal: true });
    return {
      context,
      definition: setClass(context, storage),
      shapes: [context.key],
      add: (into, item) => code`${callOn(context, into, "add", item)};`,
      keyed: (access) => [has({ ...context, ...access }), addElement({ ...context, ...access })],
    };
  },
};

export function setClass(context: TableContext, storage: TableStorage): ClassDefinition {
  const { walk } = context.core;
  const elements = elementsOf(context, walk);
  return containerClass(
    context,
    context.plan.methods
      ? "A set with the members that its schema lists."
      : "A set with the API of `Set`.",
    uniqueContents(context, elements),
    [
      elementConstructor(context, "add"),
      getter("size", "The number of elements.", NUMBER, code`${TABLE}.size`),
      has(context),
      findElement(context),
      addElement(context),
      setWrites(context),
      deleteKey(
        context,
        "Removes the element that equals this one, and tells whether there was one.",
      ),
      elementIteration(context, walk, elements),
      cursor(context, walk),
      setAlgebra(context, elements.items),
      equals(context, "Whether `other` has the same elements, in any order."),
      storage.members(context),
      housekeeping(context),
    ],
  );
}
