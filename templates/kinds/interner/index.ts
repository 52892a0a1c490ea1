import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { refuse } from "../../runtime/errors.ts";
import { containerClass } from "../common.ts";
import { elementConstructor, tableField } from "../table/construction.ts";
import { equals, housekeeping, swap } from "../table/housekeeping.ts";
import {
  elementsOf,
  forEach,
  iteratorMethod,
  listing,
  pair,
  type Tour,
  tourOf,
  wholeListing,
} from "../table/iteration.ts";
import { has } from "../table/lookups.ts";
import { TABLE, type TableParts } from "../table/table-parts.ts";
import { EACH_ROW } from "../../cores/row-access.ts";

/** A table that removes nothing, so that an element's row is its id. */
export function internerClass(parts: TableParts): ClassDefinition {
  const { name, key, core, storedKey, soughtKey } = parts;
  const { result } = key.api;
  const rows = tourOf(core.walking);
  const tour: Tour = {
    ...rows,
    at: (walk) => ({ ...rows.at(walk), readValue: code`${walk}.row` }),
  };
  const elements = elementsOf(parts, tour);
  return containerClass(parts, "Gives each distinct element an id, counting from 0.", [
    tableField(parts),
    elementConstructor(parts, code`intern`),
    getter(
      "size",
      "The number of elements, which is also the next id.",
      NUMBER,
      code`${TABLE}.size`,
    ),
    {
      docs: "The id of `element`, which gets the next one if it is new.",
      name: "intern",
      parameters: storedKey,
      returns: NUMBER,
      body: code`
        ${parts.takeKey}
        ${parts.find(
          (found) => code`
          if (${found.hit}) return row;
          ${found.insert()}
          return ${TABLE}.size - 1;`,
        )}`,
    },
    {
      docs: "The id of `element`, or -1.",
      name: "idOf",
      parameters: soughtKey,
      returns: NUMBER,
      body: parts.look(code`return -1;`, () => code`return Math.max(row, -1);`),
    },
    {
      docs: "The element with this id, as it was first spelled. Throws a RangeError for an id that was not given out.",
      name: "get",
      parameters: { id: NUMBER },
      returns: result,
      body: code`
        if (!Number.isInteger(id) || id < 0 || id >= ${TABLE}.size) ${refuse(`${name}: id must be an integer from 0 to below the size`, code`id`, "number")}
        return ${TABLE}.keyAt(id);`,
    },
    has(parts),
    iteratorMethod("values", "The elements, in order of id.", elements),
    iteratorMethod("keys", "The same as `values`, which makes an interner set-like.", elements),
    iteratorMethod(
      "entries",
      "The `[id, element]` pairs.",
      listing(parts, tour, "entries", (element, id) => pair(id, element)),
    ),
    wholeListing(parts.plan, elements),
    forEach(
      parts,
      tour,
      code`element: ${result}, id: number, interner: this`,
      (stop) => code`callback(${stop.readKey}, ${stop.readValue}, this);`,
    ),
    equals(
      parts,
      "Whether `other` has the same elements with the same ids.",
      () => code`if (row !== ${EACH_ROW}) return false;`,
    ),
    swap(parts),
    housekeeping(parts),
  ]);
}
