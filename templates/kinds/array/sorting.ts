import { cast } from "../../code/casts.ts";
import { type Code, code } from "../../code/code.ts";
import { type Method, runtime } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { THIS } from "../../code/members.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { findType } from "../../plan/queries.ts";
import type { BareShape, Parts } from "../../shape/index.ts";
import type { ArrayContext } from "./array-storage.ts";

/** Sorts the variable `order`. With the comparison written in place, it is faster than the engine's sort. */
const mergeSort = (leftToRight: Code): Code => code`
  let merged: Int32Array = new Int32Array(order.length);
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

const sortByRank = runtime("api/radix-sort", "sortByRank");

/** Past this many passes over all elements, comparing, which mostly stops at the first field, is faster. */
const MOST_RANKS = 6;

/** Sorts the variable `order` as the element's own order says. */
function sortIndexes(
  { element, cells }: ArrayContext,
  order: NonNullable<BareShape["order"]>,
): Code {
  const before = (index: Code): Parts => element.load(cells(code`before`, index));
  const ranks = element.rank?.(before(INDEX));
  if (!ranks || ranks.length > MOST_RANKS)
    return mergeSort(order(before(code`left`), before(code`right`)));
  return code`
    const ranks = new Int32Array(order.length);
    ${ranks.toReversed().map(
      (rank) => code`
      for (let index = 0; index < ranks.length; index++) ranks[index] = ${rank};
      order = ${sortByRank}(order, ranks);`,
    )}`;
}

export const comparator = ({ element: { api } }: ArrayContext): Code =>
  code`(left: ${api.result}, right: ${api.result}) => number`;

/** The call that sorts a column of plain numbers, if the elements are such. */
export function engineSort({ plan, element }: ArrayContext): Code | undefined {
  const isPlain = element.arithmetic !== undefined && plan.element.identity?.kind !== "canonical";
  if (!isPlain || !element.order) return undefined;
  return plan.element.descending ? code`.sort().reverse()` : code`.sort()`;
}

/** Declares `before`, a copy of the array, and `order`, its indexes as `compare` or else `ownOrder` sorts them. */
export function sortedIndexes(context: ArrayContext, ownOrder: BareShape["order"]): Code {
  const { result } = context.element.api;
  const byComparator = code`
    const values: unknown[] = Array.from(before.#values());
    order.sort((left, right) =>
      compare(${cast(code`values[left]`, result)}, ${cast(code`values[right]`, result)}));`;
  const checkCompare = requireFunction(context.name, code`compare`);
  return code`
    ${ownOrder ? code`if (compare !== undefined) ${checkCompare}` : checkCompare}
    const before = this.#clone();
    ${ownOrder ? code`let` : code`const`} order: Int32Array = new Int32Array(${context.lengthOf(THIS)});
    for (let index = 0; index < order.length; index++) order[index] = index;
    ${
      ownOrder
        ? code`if (compare === undefined) { ${sortIndexes(context, ownOrder)} } else { ${byComparator} }`
        : byComparator
    }`;
}

/** Puts the elements of `before` into the array as `order` lists them. */
export const permute = (context: ArrayContext): Code => code`
  for (let index = 0; index < order.length; index++) {
    const from = order[index] ?? 0;
    ${context.rows.copy(THIS, INDEX, code`before`, code`from`)}
    ${context.storage.pulse(context, THIS, INDEX)}
  }`;

function localSort(context: ArrayContext): Code {
  const { element, storage, fixedLength } = context;
  const byEngine = engineSort(context);
  return code`
    ${
      byEngine &&
      code`
      if (compare === undefined) {
        this.#elements${fixedLength === undefined && code`.subarray(0, ${context.lengthOf(THIS)})`}${byEngine};
        return this;
      }`
    }
    ${sortedIndexes(context, byEngine ? undefined : element.order)}
    ${fixedLength === undefined && code`this.#setLength(order.length); // The comparator may have resized the array.`}
    ${storage.exclusiveAll(THIS, permute(context))}
    return this;`;
}

export function sort(context: ArrayContext): Method {
  const { plan, element, storage } = context;
  const usualOrder = findType(plan.element, ({ descending }) => descending === true)
    ? "in the type's order"
    : "ascending";
  return {
    docs:
      `Sorts in place and stably, ` +
      `${element.order ? `${usualOrder} unless \`compare\` is given` : "by `compare`"}. ` +
      `If \`compare\` throws, nothing has moved.`,
    name: "sort",
    parameters: { [element.order ? "compare?" : "compare"]: comparator(context) },
    returns: THIS,
    body: (storage.sort ?? localSort)(context),
  };
}
