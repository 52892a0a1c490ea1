import { code, type Code, nth } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { localCore } from "../../cores/index.ts";
import { multisetSnapshot } from "../../features/snapshot/tables.ts";
import type { TablePlan } from "../../plan.ts";
import { requireCount } from "../../runtime/errors.ts";
import { InspectableSet } from "../../runtime/inspectable.ts";
import { iteratorOf } from "../../runtime/iterators.ts";
import { shapeOf } from "../../shape-of.ts";
import { toJSON } from "../common.ts";
import { elementConstructor } from "../table/construction.ts";
import {
  deleteKey,
  equals,
  everyTable,
  type Extras,
  storageMembers,
  swap,
} from "../table/housekeeping.ts";
import { forEachElement, iteratorMethod, tourOf } from "../table/iteration.ts";
import { TABLE, tableParts, type TableParts } from "../table/table-parts.ts";
import { copyTour } from "./copy-walk.ts";

const EXTRAS: Extras = {
  fields: [code`#size`],
  clear: code`this.#size = 0;`,
  clone: code`copy.#size = this.#size;`,
};

/** A table from each distinct element to its number of copies. */
export function multisetClass(plan: TablePlan): ClassDefinition {
  const copies = shapeOf({ kind: "i53" }, "value");
  const parts = tableParts(plan, localCore, copies);
  return {
    docs: plan.description ?? "A set that counts the copies of each element.",
    extends: InspectableSet,
    members: [
      { name: "#table", initial: code`new ${parts.core.table}()` },
      { name: "#size", initial: code`0` },
      elementConstructor(parts),
      getter("size", "The number of copies of all elements.", NUMBER, code`this.#size`),
      getter("keyCount", "The number of distinct elements.", NUMBER, code`${TABLE}.size`),
      counting(parts),
      deleteKey(
        parts,
        "Removes every copy of `element`, and tells whether there was one.",
        (found) => code`this.#size -= ${nth(found.value)};`,
      ),
      everyTable(parts),
      iteration(parts),
      equals(
        parts,
        "Whether `other` has as many copies of each element.",
        (own, found) => code`if (${nth(own.value)} !== ${nth(found.value)}) return false;`,
      ),
      storageMembers(parts, EXTRAS),
      swap(parts, EXTRAS),
      plan.snapshot && multisetSnapshot(parts, copies),
      toJSON(plan, parts.key.type),
    ],
  };
}

function counting({ name, storedKey, soughtKey, takeKey, takeProbe, find }: TableParts): Method[] {
  const checkCount = requireCount(`${name}: count`, code`count`);
  return [
    {
      docs: "Adds `count` copies. If an equal element is there, its spelling is kept.",
      name: "add",
      parameters: { ...storedKey, "count = 1": NUMBER },
      returns: code`this`,
      body: code`
        ${takeKey}
        ${checkCount}
        if (count === 0) return this;
        const size = this.#size + count;
        if (size > Number.MAX_SAFE_INTEGER) throw new RangeError(${literal(`${name}: the size would not be a safe integer`)});
        ${find(
          (found) => code`
          if (${found.miss}) ${found.insert([code`count`])}
          else ${found.setValue([code`${nth(found.value)} + count`])}`,
        )}
        this.#size = size;
        return this;`,
    },
    {
      docs: "The number of copies of `element`.",
      name: "count",
      parameters: soughtKey,
      returns: NUMBER,
      body: code`
        ${takeProbe(code`return 0;`)}
        ${find((found) => code`return ${found.miss} ? 0 : ${nth(found.value)};`)}`,
    },
    {
      docs: "Removes up to `count` copies, and returns how many it removed.",
      name: "remove",
      parameters: { ...soughtKey, "count = 1": NUMBER },
      returns: NUMBER,
      body: code`
        ${checkCount}
        ${takeProbe(code`return 0;`)}
        ${find(
          (found) => code`
          if (${found.miss}) return 0;
          const held = ${nth(found.value)};
          if (count >= held) ${found.remove}
          else ${found.setValue([code`held - count`])}`,
        )}
        const removed = Math.min(count, held);
        this.#size -= removed;
        return removed;`,
    },
  ];
}

function iteration(parts: TableParts): Method[] {
  const { type, build } = parts.key;
  const distinct = tourOf(parts.core);
  const everyCopy = copyTour(parts);
  const read = (stop: { key: readonly Code[] }): Code => build(stop.key, "hand out");
  return [
    iteratorMethod(parts, distinct, {
      name: "keys",
      docs: "Each distinct element once.",
      item: type,
      read,
    }),
    iteratorMethod(parts, distinct, {
      name: "counts",
      docs: "Each distinct element with its number of copies.",
      item: code`[${type}, number]`,
      read: (stop) => code`[${read(stop)}, ${nth(stop.value)}]`,
    }),
    iteratorMethod(parts, everyCopy, {
      name: "values",
      docs: "Every copy, with equal ones together.",
      item: type,
      read,
    }),
    { name: "[Symbol.iterator]", returns: iteratorOf(type), body: code`return this.values();` },
    forEachElement(parts, everyCopy),
  ];
}
