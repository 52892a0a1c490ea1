import { code, type Code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";

/** Row numbers and hashes must stay small integers. */
export const MOST_ENTRIES = 2 ** 28;

export const grownCapacity = helper(
  "grownCapacity",
  (name) => code`
  /** Fourfold while memory is cheap and growing is what costs, then doubling. */
  function ${name}(capacity: number): number {
    if (capacity >= 2 ** 28) throw new RangeError("A container is full at ${MOST_ENTRIES} entries");
    return Math.min(capacity < 65536 ? Math.max(capacity, 1) * 4 : capacity * 2, 2 ** 28);
  }`,
);

/** The capacity for `count`. It grows by half at least, so that many small reservations take linear time. */
export const reserved = (count: Code, capacity: Code): Code =>
  code`Math.max(${count}, Math.min(${capacity} + (${capacity} >> 1), 2 ** 28))`;
