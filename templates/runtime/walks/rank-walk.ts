import type { Edge, Interval } from "../tree/walk.ts";

/** The rank that follows a gap, or -1. */
export const rankAfter = (gap: number, size: number): number => (gap < size ? gap : -1);

/** Many walks stop early, so the far edge is not searched for. It is compared with one row in so many. */
const ROWS_IN_A_STRIDE = 16;

/** Goes over an interval of a table that never changes, whose gaps are ranks. */
export class RankWalk<T extends { readonly size: number }> {
  readonly table: T;
  readonly step: number;
  readonly far: Edge<T> | undefined;
  rank: number;
  /** How many more rows are known to be within the interval, and how many after those may be. */
  known: number = 0;
  unknown: number;

  constructor(table: T, { start, end, reverse = false }: Interval<T>) {
    const gap = reverse ? (end?.gapIn(table) ?? table.size) : (start?.gapIn(table) ?? 0);
    this.table = table;
    this.step = reverse ? -1 : 1;
    this.far = reverse ? start : end;
    this.rank = reverse ? gap : gap - 1;
    this.unknown = reverse ? gap : table.size - gap;
  }

  advance(): boolean {
    if (this.known === 0) this.lookAhead();
    if (this.known === 0) return false;
    this.known--;
    this.rank += this.step;
    return true;
  }

  lookAhead(): void {
    const { table, step, far, rank } = this;
    const stride = Math.min(this.unknown, ROWS_IN_A_STRIDE);
    let known = 0;
    for (let most = stride, count = most; known < most; count = (known + most + 1) >> 1) {
      if (far === undefined || far.follows(table, rank + count * step) === step > 0) known = count;
      else most = count - 1;
    }
    this.known = known;
    this.unknown = known < stride ? 0 : this.unknown - stride;
  }
}
