import type { TableStats } from "./stats.ts";

export interface Indexed {
  size: number;
  capacity: number;
  index: Int32Array;
  indexAt?: number;
  mask: number;
  hashAt(row: number): number;
}

/** Empties the index of a table that has filled `used` rows, at a cost that follows that number. */
export function unlinkAll(table: Indexed, used: number): void {
  const { index, indexAt = 0, mask } = table;
  if (used * 16 > mask) index.fill(0, indexAt, indexAt + mask + 1);
  // Every slot in use lies in the run that starts at the home of some row.
  else
    for (let row = 0; row < used; row++) {
      let slot = table.hashAt(row) & mask;
      for (; index[indexAt + slot] !== 0; slot = (slot + 1) & mask) index[indexAt + slot] = 0;
    }
}

export function probeStats(table: Indexed, row = 0, next = (from: number) => from + 1): TableStats {
  const { size, capacity, index, indexAt = 0, mask } = table;
  let [total, maxProbe] = [0, 0];
  for (let left = size; left > 0; row = next(row)) {
    const home = table.hashAt(row);
    for (let probes = 1, word = 1; word !== 0; probes++) {
      word = index[indexAt + ((home + probes - 1) & mask)] ?? 0;
      if (word < 0 || (word & mask) !== row + 1) continue;
      total += probes;
      maxProbe = Math.max(maxProbe, probes);
      left--;
      break;
    }
  }
  const [load, meanProbe] = [size / (mask + 1), total / (size || 1)];
  return { size, capacity, load, meanProbe, maxProbe };
}
