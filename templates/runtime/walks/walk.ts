import { changedError } from "../api/errors.ts";
import { firstClearBit } from "../tables/gaps.ts";

/** A time in which rows keep their numbers. No table holds on to a past one. */
export class Epoch {
  /** Counts what a walk must look into, and is -1 once the epoch has ended. */
  changes: number = 0;
  /** A bit for each row that was dropped at the end, or undefined for all. */
  dropped: Int32Array | undefined = undefined;
  next: Epoch | undefined = undefined;

  end(dropped?: Int32Array): Epoch {
    this.next = new Epoch();
    this.next.changes = this.changes;
    this.changes = -1;
    this.dropped = dropped;
    return this.next;
  }
}

interface Walkable {
  size: number;
  used: number;
  /** Both are absent if no row is ever removed. */
  removed?: Int32Array;
  first?: number;
  epoch: Epoch | undefined;
}

/** A position that stays right while its table changes, as in a `Map`. */
export class Walk<Table extends Walkable> {
  readonly table: Table;
  epoch: Epoch;
  changes: number = 0;
  row: number = -1;
  end: number = 0;
  state: "on" | "between" | "done" = "between";

  constructor(table: Table) {
    this.table = table;
    table.epoch ??= new Epoch();
    this.epoch = table.epoch;
    this.changes = this.epoch.changes;
  }

  advance(): boolean {
    if (this.row + 1 >= this.end || this.changes !== this.epoch.changes) return this.startRun();
    this.row++;
    return true;
  }

  startRun(): boolean {
    if (this.state === "done") return false;
    if (this.changes !== this.epoch.changes) this.catchUp();
    const { size, used, removed, first = 0 } = this.table;
    let row = this.row + 1;
    this.end = used;
    if (removed && size < used) {
      row = firstClearBit(removed, Math.max(row, first));
      if (this.row < first) this.table.first = Math.min(row, used);
      this.end = (removed[row >>> 5] ?? 0) >>> row ? row + 1 : Math.min((row | 31) + 1, used);
    }
    this.row = row;
    this.state = row < used ? "on" : "done";
    // An epoch keeps all later ones alive.
    if (row >= used) this.epoch = new Epoch();
    return row < used;
  }

  isOnEntry(): boolean {
    if (this.state === "on" && this.changes !== this.epoch.changes) this.catchUp();
    return this.state === "on";
  }

  /** Follows the row through every epoch that has ended since the last step. */
  catchUp(): void {
    for (; this.epoch.next !== undefined; this.epoch = this.epoch.next) {
      const { dropped } = this.epoch;
      const from = this.row;
      for (let row = from; row >= 0; row--) {
        if (dropped && ((dropped[row >>> 5] ?? 0) & (1 << row)) === 0) continue;
        if (row === from) this.state = "between";
        this.row--;
      }
    }
    if ((this.table.removed?.[this.row >>> 5] ?? 0) & (1 << this.row)) this.state = "between";
    this.changes = this.epoch.changes;
    this.end = 0;
  }
}

/**
 * For `order: any`: it survives the removal of its own entry, which counts as one change, and
 * throws after any other.
 */
export class StrictWalk<
  Table extends Walkable & { readonly name: string; lastRemoved: number },
> extends Walk<Table> {
  override catchUp(): void {
    const { name, epoch, lastRemoved } = this.table;
    if (this.state !== "on" || epoch?.changes !== this.changes + 1 || lastRemoved !== this.row) {
      throw changedError(name);
    }
    super.catchUp();
  }
}
