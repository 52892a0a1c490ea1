import { code } from "../../code/code.ts";
import { setup } from "../../code/declarations.ts";

const Linked = setup(
  "Linked",
  (name) => code`
  interface ${name} {
    oldest: number;
    newest: number;
    /** Both give -1 past the end. */
    olderThan(row: number): number;
    newerThan(row: number): number;
    /** When the row last went to the end, or -1 if it is free. */
    stampOf(row: number): number;
  }`,
);

export const LinkedWalk = setup(
  "LinkedWalk",
  (name) => code`
  /** A position in a list whose rows move to the end, as in a \`Map\` that deletes and sets again. It needs nothing of the table but the stamps. */
  class ${name}<T extends ${Linked}> {
    readonly table: T;
    row = -1;
    /** The stamp of the last step: 0 before the first, and Infinity after the last. */
    stamp = 0;
    /** What followed \`row\` then, in case \`row\` has gone since. */
    next = -1;
    nextStamp = 0;

    constructor(table: T) {
      this.table = table;
    }

    isOnEntry(): boolean {
      return this.row >= 0 && this.table.stampOf(this.row) === this.stamp;
    }

    advance(): boolean {
      const { table } = this;
      if (this.stamp === Infinity) return false;
      if (this.isOnEntry()) this.row = table.newerThan(this.row);
      else this.row = this.next >= 0 && table.stampOf(this.next) === this.nextStamp ? this.next : this.search();
      this.stamp = this.row < 0 ? Infinity : table.stampOf(this.row);
      this.next = this.row < 0 ? -1 : table.newerThan(this.row);
      this.nextStamp = this.next < 0 ? 0 : table.stampOf(this.next);
      return this.row >= 0;
    }

    /** The oldest row that is newer than the last step, sought from both ends at once. */
    search(): number {
      const { table, stamp } = this;
      for (let low = table.oldest, high = table.newest; low >= 0; low = table.newerThan(low), high = table.olderThan(high)) {
        if (table.stampOf(low) > stamp) return low;
        if (table.stampOf(high) <= stamp) return table.newerThan(high);
      }
      return -1;
    }
  }`,
);
