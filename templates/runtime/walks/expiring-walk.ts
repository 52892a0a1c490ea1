import { type Linked, LinkedWalk } from "./linked-walk.ts";
import { type Moving, MovingWalk } from "./moving-walk.ts";

interface Expiring {
  purge(): unknown;
}

/** A walk over entries that may expire. */
export class ExpiringWalk<Table extends Linked & Expiring> extends LinkedWalk<Table> {
  override advance(): boolean {
    if (this.stamp !== Infinity) this.table.purge();
    return super.advance();
  }
}

/** A walk over entries that may expire, in a table that may be resized. */
export class ExpiringMovingWalk<Table extends Moving & Expiring> extends MovingWalk<Table> {
  override advance(): boolean {
    if (this.stamp !== Infinity) this.table.purge();
    return super.advance();
  }
}
