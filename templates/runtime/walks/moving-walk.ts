import { type Linked, LinkedWalk } from "./linked-walk.ts";

/** How a table numbers its rows. Only walks keep an old one alive. */
export interface Numbering {
  /** The new number of each row, or -1, once that has changed. */
  next?: { rows: Int32Array; numbering: Numbering };
}

export interface Moving extends Linked {
  numbering: Numbering;
}

/** A walk that keeps its place when the table is resized. */
export class MovingWalk<Table extends Moving> extends LinkedWalk<Table> {
  numbering: Numbering;

  constructor(table: Table) {
    super(table);
    this.numbering = table.numbering;
  }

  override isOnEntry(): boolean {
    if (this.numbering.next) this.catchUp();
    return super.isOnEntry();
  }

  override advance(): boolean {
    if (this.numbering.next) this.catchUp();
    return super.advance();
  }

  catchUp(): void {
    for (let { next } = this.numbering; next; { next } = this.numbering) {
      const { rows, numbering } = next;
      const { trail, passed } = this;
      this.numbering = numbering;
      this.row = rows[this.row] ?? -1;
      this.trail = [];
      for (let at = 0; at < trail.length; at += 2) {
        const row = rows[trail[at] ?? 0] ?? -1;
        if (row >= 0) this.trail.push(row, trail[at + 1] ?? 0);
      }
      if (!passed) continue;
      const moved: number[] = [];
      this.passed = moved;
      passed.forEach((stamp, old) => {
        const row = rows[old] ?? -1;
        if (row >= 0) moved[row] = stamp;
      });
    }
  }
}
