import { placesFromNothing, type Readable, withMorePlaces } from "./place-finder.ts";
import type { Places } from "./places.ts";

/** After so many inserts, what was learned may be stale, and learning it anew is paid for. */
export const SHELF_LIFE = 65536;
/** So many keys with one hash are a cliff, however large the table is. */
const CROWD = 8;

/** What the tables of one class have learned, so that each small one need not start from nothing. */
export class Lessons {
  /** Undefined if places did not suffice. */
  places: Places | undefined;
  inserts: number = 0;
  readonly none: Places;
  /** Reading more places than this would cost as much as doing without. */
  readonly most: number;

  constructor(strings: number, most: number) {
    this.places = this.none = Array.from({ length: strings }, () => []);
    this.most = most;
  }

  forNewTable(): Places | undefined {
    if (this.inserts > SHELF_LIFE) [this.places, this.inserts] = [this.none, 0];
    return this.places;
  }
}

interface Learner extends Readable {
  places: Places | undefined;
  /** The inserts left until it reviews its places unasked. */
  patience: number;
  /** Each insert that meets its own hash adds to this, and each other one works a little of it off. */
  debt: number;
  /** Its size when it last started afresh or was renewed. It may start afresh again once it has grown fourfold. */
  settledSize: number;
  readAt(places: Places | undefined): void;
}

/**
 * Runs after an insert that met `twins` keys with its own hash, or that used up the table's patience.
 * Between two fresh starts places are only added, so there are few rehashes, and the inserts pay for them.
 */
export function review(table: Learner, lessons: Lessons, twins: number): void {
  table.debt += twins * 16;
  if (table.patience < 0) renew(table, lessons);
  const { size, places } = table;
  if (places === undefined || (twins < CROWD && table.debt <= 48 + size / 2)) return;
  const more = withMorePlaces(table, places, lessons.most);
  if (more !== undefined || size < table.settledSize * 4) adopt(table, lessons, more);
  else restart(table, lessons);
}

/** A table whose keys have come and gone many times may read places that no longer matter. */
function renew(table: Learner, lessons: Lessons): void {
  const { size, places, settledSize } = table;
  table.patience = Math.min(SHELF_LIFE + size * 64, 2 ** 29);
  table.settledSize = size;
  lessons.inserts = Math.min(lessons.inserts, SHELF_LIFE + 1);
  if (size <= settledSize * 2 && (places === undefined || places.flat().length > 4))
    restart(table, lessons);
}

function restart(table: Learner, lessons: Lessons): void {
  table.settledSize = table.size;
  adopt(table, lessons, placesFromNothing(table, lessons.none, lessons.most));
}

function adopt(table: Learner, lessons: Lessons, places: Places | undefined): void {
  const isNew = places !== table.places;
  // A search that found nothing must not soon be repeated for one key that keeps coming back.
  table.debt = isNew ? 0 : -table.size * 4;
  lessons.places = places;
  if (isNew) table.readAt(places);
}
