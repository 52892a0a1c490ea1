import { nextBit } from "../tables/bit-set.ts";
import { changedError } from "../api/errors.ts";

interface Bits {
  readonly name: string;
  words: Int32Array;
  changes: number;
  lastRemoved: number;
}

/** A position in a bit set. It survives the removal of its own entry, and throws after any other change. */
export class BitWalk<Table extends Bits> {
  readonly table: Table;
  readonly firstBit: number;
  changes: number;
  row: number = -1;
  state: "on" | "between" | "done" = "between";

  constructor(table: Table, firstBit: number) {
    this.table = table;
    this.firstBit = firstBit;
    this.changes = table.changes;
  }

  advance(): boolean {
    if (this.state === "done") return false;
    if (this.changes !== this.table.changes) this.catchUp();
    const { words } = this.table;
    const bit = nextBit(words, this.firstBit + this.row + 1);
    this.row = bit - this.firstBit;
    this.state = bit < words.length * 32 ? "on" : "done";
    return this.state === "on";
  }

  isOnEntry(): boolean {
    if (this.state === "on" && this.changes !== this.table.changes) this.catchUp();
    return this.state === "on";
  }

  catchUp(): void {
    const { name, changes, lastRemoved } = this.table;
    if (this.state !== "on" || changes !== this.changes + 1 || lastRemoved !== this.row)
      throw changedError(name);
    this.changes = changes;
    this.state = "between";
  }
}
