import { noWords } from "./bits.ts";
import { grownCapacity, reserved } from "./growth.ts";

interface Gapped {
  size: number;
  used: number;
  capacity: number;
  removed: Int32Array;
  closeGaps(): void;
  resize(capacity: number): void;
}

/** Closes the gaps if that frees a quarter of the rows, which pays for it. */
export function makeRoom(owner: string, table: Gapped): void {
  if (table.size * 4 < table.capacity * 3) table.closeGaps();
  else table.resize(grownCapacity(owner, table.capacity));
}

/** Where it must grow, it leaves a quarter of the rows spare, so that closing the gaps always makes room. */
export function reserveRows(table: Gapped, count: number): void {
  if (count > table.capacity)
    table.resize(reserved(Math.min(Math.ceil((count * 4) / 3), 2 ** 28), table.capacity));
}

export function trimRows(table: Gapped): void {
  if (table.size < table.used) table.closeGaps();
  table.removed = noWords;
  if (table.size < table.capacity) table.resize(table.size);
}

export function widened(bits: Int32Array, count: number): Int32Array {
  const wider = new Int32Array((count + 31) >>> 5);
  if (bits.length > 0) wider.set(bits);
  return wider;
}

export function firstClearBit(bits: Int32Array, from: number): number {
  let at = from;
  while ((bits[at >>> 5] ?? 0) & (1 << at)) at = bits[at >>> 5] === -1 ? (at | 31) + 1 : at + 1;
  return at;
}

/** The first row after the gap at `row`. The table remembers where a leading gap ends. */
export function afterGap(table: { removed: Int32Array; first: number }, row: number): number {
  const after = firstClearBit(table.removed, Math.max(row, table.first));
  if (row <= table.first) table.first = after;
  return after;
}
