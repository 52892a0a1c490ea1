import { code } from "../code/code.ts";
import { helper, type Method } from "../code/declarations.ts";
import { NUMBER, VOID } from "../code/members.ts";
import type { Rows } from "./rows.ts";

/** Entry numbers and hashes must stay small integers. */
export const MOST_ENTRIES = 2 ** 28;

/** Engines allocate a typed array up to this size many times faster than a larger one. */
export const QUICK_ALLOCATION_BYTES = 64;

/** How many rows fit in arrays that are quick to allocate, from `least` to `most`. */
export function quickRows(rows: Rows, least: number, most: number): number {
  const widest = Math.max(
    1,
    ...rows.columns.filter(({ blank }) => !blank).map(({ bytesPerRow }) => bytesPerRow),
  );
  const fitting = 2 ** Math.floor(Math.log2(QUICK_ALLOCATION_BYTES / widest));
  return fitting < least ? most : Math.min(fitting, most);
}

export const grownCapacity = helper(
  "grownCapacity",
  (name) => code`
  /** Steep while memory is cheap and allocating is what costs, then doubling. */
  function ${name}(capacity: number): number {
    if (capacity >= ${MOST_ENTRIES}) throw new RangeError("A table is full at ${MOST_ENTRIES} entries");
    if (capacity < 128) return 128;
    return Math.min(capacity * (capacity < 8192 ? 8 : capacity < 131072 ? 4 : 2), ${MOST_ENTRIES});
  }`,
);

/** For a class with `resize(capacity)`. */
export const capacityMethods = (least: number): Method[] => [
  {
    name: "reserve",
    parameters: { count: NUMBER },
    returns: VOID,
    body: code`if (count > this.capacity) this.resize(count);`,
  },
  { name: "trim", returns: VOID, body: code`this.resize(Math.max(this.size, ${least}));` },
];
