import { code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";

/** Row numbers and hashes must stay small integers. */
export const MOST_ENTRIES = 2 ** 28;

export const grownCapacity = helper(
  "grownCapacity",
  (name) => code`
  /** Fourfold while memory is cheap and growing is what costs, then doubling. */
  function ${name}(capacity: number): number {
    if (capacity >= 2 ** 28) throw new RangeError("A container is full at ${MOST_ENTRIES} entries");
    return Math.min((capacity || 1) * (capacity < 65536 ? 4 : 2), 2 ** 28);
  }`,
);

export const reserved = helper(
  "reserved",
  (name) => code`
  /** Half as much again at least, so that small reservations take linear time. */
  function ${name}(count: number, capacity: number): number {
    return Math.max(count, Math.min(capacity + (capacity >> 1), 2 ** 28));
  }`,
);
