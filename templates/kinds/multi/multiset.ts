import { code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { counter, getter, NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { requireCount } from "../../helpers/errors.ts";
import { shapeOf } from "../../elements/index.ts";
import type { Shape } from "../../shape/index.ts";
import { callOn, containerClass, type Contents } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { elementConstructor, tableField } from "../table/construction.ts";
import { keyContext, TABLE, type TableContext, tableContext } from "../table/context.ts";
import { deleteKey, equals, type KindState, commonMembers, swap } from "../table/common-members.ts";
import {
  elementsOf,
  forEachElement,
  iteratorMethod,
  listing,
  pair,
  wholeListing,
} from "../table/iteration.ts";
import { has } from "../table/lookups.ts";
import { copyWalk } from "./copy-walk.ts";

const STATE: KindState = {
  fields: [code`#size`],
  clear: code`this.#size = 0;`,
  clone: code`copy.#size = this.#size;`,
};

/** What a multiset's table keeps with each element. */
const copiesShape = (): Shape =>
  shapeOf({ kind: "i53" }, { container: "Copies", noun: "value", role: "value" });

/** A table from each distinct element to its number of copies. */
export const multiset: TableKind = {
  takes: ["element"],
  options: ["hash"],
  takesRuntimeSize: false,
  build(plan, storage, usage) {
    const count = copiesShape();
    const context = tableContext(keyContext(plan, storage), storage.core, usage, {
      removal: true,
      stored: count,
    });
    return {
      context,
      definition: multisetClass(context),
      shapes: [context.key],
      add: (into, item) => code`${callOn(context, into, "add", item)};`,
      repeats: { of: "key", count },
    };
  },
};

function multisetClass(context: TableContext): ClassDefinition {
  const everyCopy = copyWalk(context);
  const copies = elementsOf(context, everyCopy);
  const counts = listing(context, context.core.walk, "counts", pair);
  const contents: Contents = {
    size: (owner) => code`${owner}.#size`,
    items: copies.items,
    compared: counts.items,
    sortedBy: "item",
  };
  return containerClass(context, "A set that counts the copies of each element.", contents, [
    tableField(context),
    counter("#size"),
    elementConstructor(context, "add"),
    getter("size", "The number of copies of all elements.", NUMBER, code`this.#size`),
    getter("keyCount", "The number of distinct elements.", NUMBER, code`${TABLE}.size`),
    has(context),
    counting(context),
    deleteKey(
      context,
      "Removes every copy of `element`, and tells whether there was one.",
      (found) => code`this.#size -= ${found.readValue};`,
    ),
    iteratorMethod(
      "keys",
      "Each distinct element once.",
      listing(context, context.core.walk, "keys", (element) => element),
    ),
    iteratorMethod("counts", "Each distinct element with its number of copies.", counts),
    iteratorMethod("values", "Every copy, with equal ones together.", copies),
    wholeListing(context.plan, copies),
    forEachElement(context, everyCopy),
    equals(
      context,
      "Whether `other` has as many copies of each element.",
      (own, found) => code`if (${own.readValue} !== ${found.readValue}) return false;`,
    ),
    swap(context, STATE),
    commonMembers(context, STATE),
  ]);
}

function counting({ name, storedKey, lookupKey, takeKey, seek, find }: TableContext): Method[] {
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
        if (size > Number.MAX_SAFE_INTEGER)
          throw new RangeError(${literal(`${name}: the size would not be a safe integer`)});
        ${find(
          (found) => code`
          if (${found.miss}) ${found.insert([code`count`])}
          else ${found.setValue([code`${found.readValue} + count`])}`,
        )}
        this.#size = size;
        return this;`,
    },
    {
      docs: "The number of copies of `element`.",
      name: "count",
      parameters: lookupKey,
      returns: NUMBER,
      body: seek(code`return 0;`, (found) => code`return ${found.miss} ? 0 : ${found.readValue};`),
    },
    {
      docs: "Removes up to `count` copies, and returns how many it removed.",
      name: "remove",
      needs: ["removal"],
      parameters: { ...lookupKey, "count = 1": NUMBER },
      returns: NUMBER,
      body: code`
        ${checkCount}
        ${seek(
          code`return 0;`,
          (found) => code`
          if (${found.miss}) return 0;
          const held = ${found.readValue};
          if (count >= held) ${found.remove}
          else ${found.setValue([code`held - count`])}`,
        )}
        const removed = Math.min(count, held);
        this.#size -= removed;
        return removed;`,
    },
  ];
}
