import type { Interval } from "../tree/walk.ts";

/** The rank that follows a gap, or -1. */
export const rankAfter = (gap: number, size: number): number => (gap < size ? gap : -1);

/** Goes over an interval of a table that never changes, whose gaps are ranks. */
export class RankWalk<T extends { readonly size: number }> {
  readonly table: T;
  readonly step: number;
  rank: number;
  left: number;

  constructor(table: T, { start, end, reverse }: Interval<T>) {
    const first = start?.(table) ?? 0;
    const past = end?.(table) ?? table.size;
    this.table = table;
    this.step = reverse === true ? -1 : 1;
    this.rank = reverse === true ? past : first - 1;
    this.left = past - first;
  }

  advance(): boolean {
    if (this.left <= 0) return false;
    this.left--;
    this.rank += this.step;
    return true;
  }
}
