import { Slab } from "./slab.ts";

export const int32Slab = /* @__PURE__ */ new Slab<Int32Array>(Int32Array);

/** Gives `row` the first free slot on the probe for `hash`. */
export const link = (
  index: Int32Array,
  indexAt: number,
  mask: number,
  hash: number,
  row: number,
): void => {
  let slot = hash & mask;
  while ((index[indexAt + slot] ?? 0) > 0) slot = (slot + 1) & mask;
  index[indexAt + slot] = (hash & ~mask) | (row + 1);
};

export const slotOf = (
  index: Int32Array,
  indexAt: number,
  mask: number,
  hash: number,
  row: number,
): number => {
  let slot = hash & mask;
  while (index[indexAt + slot] !== ((hash & ~mask) | (row + 1))) slot = (slot + 1) & mask;
  return slot;
};
