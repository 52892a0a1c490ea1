import type { NumberColumn } from "./unpacking.ts";

// To go from each row to the row with the number of its id is to go round a cycle, in which an id comes just after
// its row. One row in so many is marked, and knows the marked row before it, so no search goes all the way round.

const ROWS_FOR_A_MARK = 64;

/** Finds the row of an id, in a table that ships only the id of each row. */
export class RowsOfIds {
  readonly ids: NumberColumn;
  readonly marks: NumberColumn;
  /** The steps that it takes before it lists the rows of all ids, which costs about as much. */
  steps: number;
  rows: Int32Array | undefined = undefined;

  constructor(ids: NumberColumn, marks: NumberColumn) {
    this.ids = ids;
    this.marks = marks;
    this.steps = ids.size >> 2;
  }

  at(id: number): number {
    const { rows } = this;
    return rows === undefined ? this.search(id) : (rows[id] ?? 0);
  }

  search(id: number): number {
    const { size, read } = this.ids;
    for (let row = id, hasGoneBack = false; this.steps > 0; this.steps--) {
      if (!hasGoneBack && row % ROWS_FOR_A_MARK === 0) {
        row = this.marks.at(row / ROWS_FOR_A_MARK);
        hasGoneBack = true;
      }
      const next = read(row);
      if (next === id) return row;
      row = next;
    }
    const rows = new Int32Array(size);
    for (let row = 0; row < size; row++) rows[read(row)] = row;
    this.rows = rows;
    return rows[id] ?? 0;
  }
}

/** For each marked row, the one before it in its cycle. */
export function marksOf(ids: readonly number[]): Float64Array {
  const marks = new Float64Array(Math.ceil(ids.length / ROWS_FOR_A_MARK));
  for (let marked = 0; marked < ids.length; marked += ROWS_FOR_A_MARK) {
    let next = ids[marked] ?? 0;
    while (next % ROWS_FOR_A_MARK !== 0) next = ids[next] ?? 0;
    marks[next / ROWS_FOR_A_MARK] = marked;
  }
  return marks;
}
