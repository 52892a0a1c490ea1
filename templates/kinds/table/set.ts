import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { containerClass } from "../common.ts";
import { elementConstructor } from "./construction.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, housekeeping } from "./housekeeping.ts";
import { elementIteration, elementsOf, tourOf } from "./iteration.ts";
import { findElement, has } from "./lookups.ts";
import { withPlainOverloads } from "./overloads.ts";
import { setAlgebra } from "./set-algebra.ts";
import { setWrites } from "./set-writes.ts";
import { TABLE, type TableParts } from "./table-parts.ts";
import type { TableStorage } from "./table-storage.ts";

export function setClass(parts: TableParts, storage: TableStorage): ClassDefinition {
  const { walking } = parts.core;
  const elements = elementsOf(parts, tourOf(walking));
  return containerClass(
    parts,
    "A set with the API of `Set`.",
    withPlainOverloads(parts, [
      elementConstructor(parts),
      getter("size", "The number of elements.", NUMBER, code`${TABLE}.size`),
      has(parts),
      findElement(parts),
      setWrites(parts),
      deleteKey(
        parts,
        "Removes the element that equals this one, and tells whether there was one.",
      ),
      elementIteration(parts, tourOf(walking), elements),
      cursor(parts, walking),
      setAlgebra(parts, elements.items),
      equals(parts, "Whether `other` has the same elements, in any order."),
      storage.members(parts),
      housekeeping(parts),
    ]),
  );
}
