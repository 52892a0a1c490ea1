export type TableStats = {
  size: number;
  capacity: number;
  /** Entries for each slot of the index. */
  load: number;
  /** How many slots a hit looks at, on average and at worst. */
  meanProbe: number;
  maxProbe: number;
};
