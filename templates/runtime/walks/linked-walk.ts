export interface Linked {
  size: number;
  oldest: number;
  clock: number;
  /** Gives -1 past the end. */
  newerThan(row: number): number;
  /** When the row last went to the end, or -1 if it is free. */
  stampOf(row: number): number;
  /** The first stamp of the entry that is in the row. */
  birthOf(row: number): number;
}

/** A position in a list whose rows move to the end. It gives an entry once, however often that moves. */
export class LinkedWalk<Table extends Linked> {
  readonly table: Table;
  readonly startedAt: number;
  row: number = -1;
  /** The stamp of the last step: 0 before the first, and Infinity after the last. */
  stamp: number = 0;
  /** Each row that was passed, and its stamp then. The last that has not moved since is where to go on from. */
  trail: number[] = [];
  /** The same stamps by row. They are needed only once the table has changed. */
  passed: number[] | undefined = undefined;

  constructor(table: Table) {
    this.table = table;
    this.startedAt = table.clock;
  }

  isOnEntry(): boolean {
    const { table, row } = this;
    // A use gives the entry a later stamp, but only another entry is born later.
    return row >= 0 && table.stampOf(row) >= 0 && table.birthOf(row) <= this.stamp;
  }

  advance(): boolean {
    const { table, trail } = this;
    if (this.stamp === Infinity) return false;
    if (table.clock !== this.startedAt) this.passed ??= this.stampsByRow();
    const { passed } = this;
    for (let row = this.resume(); row >= 0; row = table.newerThan(row)) {
      const stamp = table.stampOf(row);
      const isNew = passed === undefined || (passed[row] ?? 0) < table.birthOf(row);
      trail.push(row, stamp);
      if (passed !== undefined) passed[row] = stamp;
      if (!isNew) continue;
      this.row = row;
      this.stamp = stamp;
      return true;
    }
    this.row = -1;
    this.stamp = Infinity;
    this.trail = [];
    this.passed = undefined;
    return false;
  }

  stampsByRow(): number[] {
    const stamps: number[] = [];
    for (let at = 0; at < this.trail.length; at += 2)
      stamps[this.trail[at] ?? 0] = this.trail[at + 1] ?? 0;
    return stamps;
  }

  /** The first row that was not passed. On the way, the trail loses what has moved or gone. */
  resume(): number {
    const { table, trail } = this;
    const stays = (at: number): boolean => table.stampOf(trail[at] ?? 0) === trail[at + 1];
    if (trail.length > table.size * 4 + 64) {
      let kept = 0;
      for (let at = 0; at < trail.length; at += 2) {
        if (!stays(at)) continue;
        trail[kept++] = trail[at] ?? 0;
        trail[kept++] = trail[at + 1] ?? 0;
      }
      trail.length = kept;
    }
    while (trail.length > 0 && !stays(trail.length - 2)) trail.length -= 2;
    return trail.length === 0 ? table.oldest : table.newerThan(trail[trail.length - 2] ?? 0);
  }
}
