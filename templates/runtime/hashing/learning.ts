import { crowd, morePlaces, type TextTable } from "./place-finder.ts";
import type { Places } from "./places.ts";

// These numbers are not in capitals, so that the printer keeps their names.

/** What a review may cost whatever the size, counted in plain inserts. */
export const reviewCost = 16384;
/** What each row adds to that. */
export const rowCost = 256;
/** What an insert costs for each key that has its hash already. */
export const collisionCost = 4096;
/** Chance all but never fills so many slots in a row, so that is a crowd too. */
export const floodedRun = 128;

/** For so many inserts, what was learned counts as fresh. */
const insertsUntilStale = 65536;

/** Chooses places for the tables of a class, and hands the latest to a new one. */
export class Learner {
  inserts: number = 0;
  places: Places | undefined;
  readonly none: Places;

  constructor(none: Places) {
    this.places = this.none = none;
  }

  forNewTable(): Places | undefined {
    if (this.inserts > insertsUntilStale) [this.places, this.inserts] = [this.none, 0];
    return this.places;
  }

  /**
   * A table is reviewed once its inserts have cost more than a review does, so
   * they pay for it. After a collision, that adds places. After a plain insert,
   * its keys have come and gone many times, so it starts again from none. A crowd
   * cannot wait, so a large table that has been rehashed twice over gives places up.
   */
  review(table: TextTable, row: number, collisions: number): void {
    const [cheapPlaces, backOff, sparse, small] = [4, 4, 4, 4096];
    const { places: old, size, capacity } = table;
    // A table that was emptied will need its places when it fills again.
    const mayBeStale = !old || (old.flat().length > cheapPlaces && size * sparse >= capacity);
    const isStale = collisions === 0 && mayBeStale;
    let places = isStale ? this.none : morePlaces(table, row, collisions >= crowd);
    // If no place was missing, the next review can wait.
    const wait = insertsUntilStale + (collisions === 0 ? 0 : size * rowCost * backOff);
    table.cost = isStale || places === old ? -wait : 0;
    while (places !== table.places) {
      if (isStale) table.rehashed = 0;
      else if (size > small && table.rehashed >= size * 2) places = undefined;
      else table.rehashed += size;
      const crowded = table.rehash(places);
      places = morePlaces(table, crowded ?? row, crowded !== undefined);
    }
    this.places = places;
  }
}
