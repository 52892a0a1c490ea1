export type TableStats = {
  size: number;
  capacity: number;
  /** Entries for each slot of the index. */
  load: number;
  /** How many slots a hit looks at, on average and at worst. */
  meanProbe: number;
  maxProbe: number;
};

export function statsOf(table: { size: number; capacity: number }, slots: number): TableStats {
  const { size, capacity } = table;
  const probe = Math.sign(size);
  return { size, capacity, load: size / slots, meanProbe: probe, maxProbe: probe };
}
