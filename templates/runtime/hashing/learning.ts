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

/** Chooses places for the tables of a class, and hands the latest to a new one. */
export class Learner {
  inserts: number = 0;
  places: Places | undefined;
  readonly none: Places;

  constructor(none: Places) {
    this.places = this.none = none;
  }

  forNewTable(): Places | undefined {
    const shelfLife = 65536;
    if (this.inserts > shelfLife) [this.places, this.inserts] = [this.none, 0];
    return this.places;
  }

  /**
   * A table is reviewed once its inserts have cost more than a review does, so
   * they pay for it. After a collision, that adds places. After a plain insert,
   * its keys have come and gone many times, so it starts again from none. A crowd
   * cannot wait, but it always adds a place or ends their use, and so is rare.
   */
  review(table: TextTable, row: number, collisions: number): void {
    const cheapPlaces = 4;
    const count = table.places?.flat().length ?? Infinity;
    const isStale = collisions === 0 && count > cheapPlaces;
    let places = isStale ? this.none : morePlaces(table, row, collisions >= crowd);
    while (places !== table.places) {
      const crowded = table.rehash(places);
      places = morePlaces(table, crowded ?? row, crowded !== undefined);
    }
    table.cost = 0;
    this.places = places;
  }
}
