import { code, type Code } from "../../code/code.ts";
import type { Method, Parameters } from "../../code/declarations.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { lookupType, read } from "../../parts.ts";
import { requireFunction } from "../../runtime/errors.ts";
import type { Parts } from "../../shape.ts";
import { requireOwnKind } from "../common.ts";
import { INDEX } from "./array-parts.ts";
import type { ArrayParts } from "./array-storage.ts";
import { takeSought } from "./searching.ts";

export const ordering = (parts: ArrayParts): Method[] => [
  sort(parts),
  compare(parts),
  binarySearch(parts),
];

const COMPARE = code`compare`;

const comparator = ({ element }: ArrayParts): Code =>
  code`(left: ${element.type}, right: ${element.type}) => number`;

/** An element type with no order of its own is given one by the caller. */
const orderParameter = (parts: ArrayParts): Parameters =>
  parts.element.order ? {} : { compare: comparator(parts) };

const requireOrder = ({ name, element }: ArrayParts): Code | false =>
  !element.order && requireFunction(name, COMPARE);

/** Sorts the variable `order`. With the comparison written in place, it is faster than the engine's sort. */
const mergeSort = (leftToRight: Code): Code => code`
  let merged = new Int32Array(order.length);
  for (let run = 1; run < order.length; run *= 2) {
    for (let start = 0; start < order.length; start += run * 2) {
      const middle = Math.min(start + run, order.length);
      const end = Math.min(middle + run, order.length);
      let to = start;
      let lower = start;
      for (let upper = middle; upper < end; ) {
        const left = order[lower] ?? 0;
        const right = order[upper] ?? 0;
        merged[to++] = lower < middle && ${leftToRight} <= 0 ? (order[lower++] ?? 0) : (order[upper++] ?? 0);
      }
      while (lower < middle) merged[to++] = order[lower++] ?? 0;
    }
    [order, merged] = [merged, order];
  }`;

function sort(parts: ArrayParts): Method {
  const { name, plan, element, rows, storage, fixedLength } = parts;
  const before = (index: Code): Parts => element.load(parts.cells(code`before`, index));
  const byTypedArray =
    element.arithmetic !== undefined &&
    plan.element.identity?.kind !== "canonical" &&
    element.order;
  const byComparator = code`
    const values = before.toArray();
    order.sort((left, right) => compare(values[left] as ${element.type}, values[right] as ${element.type}));`;
  return {
    docs: `Sorts in place and stably, ${element.order ? "ascending unless `compare` is given" : "by `compare`"}. If \`compare\` throws, nothing has moved.`,
    name: "sort",
    parameters: { [element.order ? "compare?" : "compare"]: comparator(parts) },
    returns: code`this`,
    body: code`
      ${
        byTypedArray &&
        code`
        if (compare === undefined) {
          ${storage.exclusiveAll(THIS, code`this.#data.sort();`)}
          return this;
        }`
      }
      ${element.order && !byTypedArray ? code`if (compare !== undefined) ${requireFunction(name, COMPARE)}` : requireFunction(name, COMPARE)}
      const before = this.clone();
      ${element.order && !byTypedArray ? code`let` : code`const`} order = new Int32Array(before.length);
      for (let index = 0; index < order.length; index++) order[index] = index;
      ${
        element.order && !byTypedArray
          ? code`
          if (compare === undefined) {
            ${mergeSort(element.order(before(code`left`), before(code`right`)))}
          } else {
            ${byComparator}
          }`
          : byComparator
      }
      ${fixedLength === undefined && code`this.#reallocate(order.length); // The comparator may have resized the array.`}
      ${storage.exclusiveAll(
        THIS,
        code`
        order.forEach((from, index) => {
          ${rows.copy(THIS, INDEX, code`before`, code`from`)}
        });`,
      )}
      return this;`,
  };
}

function compare(parts: ArrayParts): Method {
  const { name, self, element, storage, fixedLength } = parts;
  const [left, right] = [parts.cells(code`mine`, INDEX), parts.cells(code`theirs`, INDEX)];
  const order =
    element.order?.(element.load(left), element.load(right)) ??
    code`compare(${read(element, left)}, ${read(element, right)})`;
  return {
    docs: "-1, 0 or 1, as this array comes before `other` in lexicographic order, equals it or comes after.",
    name: "compare",
    parameters: { other: self, ...orderParameter(parts) },
    returns: code`-1 | 0 | 1`,
    body: code`
      ${requireOwnKind(name, self)}
      ${requireOrder(parts)}
      const [mine, theirs] = [${storage.stable(THIS)}, ${storage.stable(code`other`)}];
      for (let index = 0; index < ${fixedLength ?? code`Math.min(mine.length, theirs.length)`}; index++) {
        const order = ${order};
        if (order) return order < 0 ? -1 : 1;
      }
      return ${fixedLength === undefined ? code`mine.length < theirs.length ? -1 : mine.length > theirs.length ? 1 : 0` : 0};`,
  };
}

function binarySearch(parts: ArrayParts): Method {
  const { element, storage } = parts;
  const here = parts.cells(THIS, INDEX);
  const order =
    element.order?.(element.load(here), parts.valueParts) ??
    code`compare(${read(element, here)}, value)`;
  return {
    docs: "In a sorted array, the first index of an equal element, or `~index` of where it would go.",
    name: "binarySearch",
    parameters: {
      value: element.order ? lookupType(element) : element.type,
      ...orderParameter(parts),
    },
    returns: NUMBER,
    body: code`
      ${requireOrder(parts)}
      ${element.order && takeSought(parts)}
      let low = 0;
      let high = ${parts.lengthOf(THIS)};
      let found = false;
      while (low < high) {
        const index = (low + high) >>> 1;
        ${storage.exclusive(
          THIS,
          INDEX,
          code`
          const order = ${order};
          if (order < 0) low = index + 1;
          else high = index;
          if (order === 0) found = true;`,
        )}
      }
      return found ? low : ~low;`,
  };
}
