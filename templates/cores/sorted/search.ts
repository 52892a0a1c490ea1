import { type Code, code, join, nth } from "../../code/code.ts";
import { COUNT_BITS, COUNT_MASK, PLACE_MASK, WIDTH } from "../../runtime/tree/layout.ts";
import type { BareShape, Parts } from "../../shape/index.ts";
import { isReverseOf } from "../../elements/descending.ts";
import { compareStrings } from "../../elements/types/string.ts";
import { subtraction } from "../../elements/types/leaf.ts";

/** The order of a key, which the resolver has made sure that it has. */
export const orderOf = (key: BareShape): NonNullable<BareShape["order"]> =>
  nth(key.order ? [key.order] : []);

type Sides = readonly [left: Code, right: Code];

/** What to compare, the most significant first, for a key that is nothing but integers. */
function integersOf(
  { leading, order }: BareShape,
  stored: Parts,
  sought: Parts,
): Sides[] | undefined {
  if (order === subtraction) return [[nth(stored), nth(sought)]];
  if (isReverseOf(order, subtraction)) return [[nth(sought), nth(stored)]];
  const inner = leading?.map(({ shape, partsIn }) =>
    integersOf(shape, partsIn(stored), partsIn(sought)),
  );
  return inner?.every((each) => each !== undefined) ? inner.flat() : undefined;
}

/** A step of a binary search: moves `row` on by `half` unless `stored` comes after `sought`. */
export function stepUnlessAfter(key: BareShape, stored: Parts, sought: Parts): Code {
  const integers = integersOf(key, stored, sought);
  if (key.order === compareStrings) return code`if (${nth(stored)} <= ${nth(sought)}) row += half;`;
  if (isReverseOf(key.order, compareStrings))
    return code`if (${nth(stored)} >= ${nth(sought)}) row += half;`;
  if (!integers || integers.length > 3)
    return code`if (${orderOf(key)(stored, sought)} <= 0) row += half;`;
  // The way that a search goes cannot be predicted, so arithmetic is faster than a branch.
  const notAfter = (at: number): Code => {
    const [left, right] = nth(integers, at);
    return at === integers.length - 1
      ? code`+(${left} <= ${right})`
      : code`(${join([code`+(${left} < ${right})`, code`(+(${left} === ${right}) & ${notAfter(at + 1)})`], " | ")})`;
  };
  return code`row += half & -${notAfter(0)};`;
}

/**
 * Goes down the variable `tree`, and leaves in `row` the last entry that `step` moves on to, or else the first of all.
 * `step` looks at the row `middle`.
 */
export const descend = (step: Code): Code => code`
  const { links, firstLink } = tree;
  let link = links[0] ?? 0;
  let row: number;
  for (let level = tree.height; ; level--) {
    row = (link >> ${COUNT_BITS}) * ${WIDTH};
    for (let count = link & ${COUNT_MASK}; count > 1; ) {
      const half = count >> 1;
      const middle = row + half;
      ${step}
      count -= half;
    }
    if (level === 0) break;
    link = links[(firstLink[link >> ${COUNT_BITS}] ?? 0) + (row & ${PLACE_MASK})] ?? 0;
  }`;

export const MIDDLE = code`middle`;
