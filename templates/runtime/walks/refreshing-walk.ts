import { type Linked, LinkedWalk } from "./linked-walk.ts";
import { type Moving, MovingWalk } from "./moving-walk.ts";

interface Refreshing {
  refresh(): unknown;
}

/** A walk over entries that go by themselves. */
export class RefreshingWalk<Table extends Linked & Refreshing> extends LinkedWalk<Table> {
  override advance(): boolean {
    if (this.stamp !== Infinity) this.table.refresh();
    return super.advance();
  }
}

/** A walk over entries that go by themselves, in a table that may be resized. */
export class RefreshingMovingWalk<Table extends Moving & Refreshing> extends MovingWalk<Table> {
  override advance(): boolean {
    if (this.stamp !== Infinity) this.table.refresh();
    return super.advance();
  }
}
