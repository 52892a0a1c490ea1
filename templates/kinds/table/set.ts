import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { containerClass } from "../common.ts";
import { elementConstructor } from "./construction.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, housekeeping } from "./housekeeping.ts";
import { elementIteration, elementsOf } from "./iteration.ts";
import { findElement, has } from "./lookups.ts";
import { withPlainOverloads } from "./overloads.ts";
import { setAlgebra } from "./set-algebra.ts";
import { setWrites } from "./set-writes.ts";
import { TABLE, type TableContext } from "./context.ts";
import type { TableStorage } from "./table-storage.ts";

export function setClass(context: TableContext, storage: TableStorage): ClassDefinition {
  const { walk } = context.core;
  const elements = elementsOf(context, walk);
  return containerClass(
    context,
    "A set with the API of `Set`.",
    withPlainOverloads(context, [
      elementConstructor(context),
      getter("size", "The number of elements.", NUMBER, code`${TABLE}.size`),
      has(context),
      findElement(context),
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
    ]),
  );
}
