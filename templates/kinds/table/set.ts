import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { callOn, containerClass } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { elementConstructor } from "./construction.ts";
import { keyContext, type Reader, TABLE, type TableContext, tableContext } from "./context.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, commonMembers } from "./common-members.ts";
import { elementIteration, elementsOf, type Listing, uniqueContents } from "./iteration.ts";
import { findElement, has } from "./lookups.ts";
import { setAlgebra } from "./set-algebra.ts";
import { addElement, setWrites } from "./set-writes.ts";
import type { OwnMembers, TableStorage } from "./table-storage.ts";

export const set: TableKind = {
  takes: ["element"],
  options: ["hash", "order", "entries", "data"],
  takesRuntimeSize: true,
  build(plan, storage, usage) {
    const context = tableContext(keyContext(plan, storage), storage.core, usage, { removal: true });
    return {
      context,
      definition: writableSetClass(context, storage),
      shapes: [context.key],
      add: (into, item) => code`${callOn(context, into, "add", item)};`,
      keyed: (access) => [has({ ...context, ...access }), addElement({ ...context, ...access })],
    };
  },
};

/** Every set reads by these members, whatever its core. */
export function setClass(
  context: Reader,
  ownFor: (elements: Listing) => OwnMembers,
): ClassDefinition {
  const { walk } = context.core;
  const elements = elementsOf(context, walk);
  const own = ownFor(elements);
  return containerClass(
    context,
    context.plan.methods
      ? "A set with the members that its schema lists."
      : "A set with the API of `Set`.",
    uniqueContents(context, elements),
    [
      own.construction,
      getter("size", "The number of elements.", NUMBER, code`${TABLE}.size`),
      has(context),
      findElement(context),
      own.writes,
      elementIteration(context, walk, elements),
      cursor(context, walk),
      own.rest,
    ],
  );
}

export const writableSetClass = (context: TableContext, storage: TableStorage): ClassDefinition =>
  setClass(context, (elements) => ({
    construction: elementConstructor(context, "add"),
    writes: [
      addElement(context),
      setWrites(context),
      deleteKey(
        context,
        "Removes the element that equals this one, and tells whether there was one.",
      ),
    ],
    rest: [
      setAlgebra(context, elements.items),
      equals(context, "Whether `other` has the same elements, in any order."),
      storage.members(context),
      commonMembers(context),
    ],
  }));
