/** Half the engine's limit, which counts deleted entries too until they are half of all. */
const MOST_MAP_ENTRIES = 8388608;

/** The row of each key, in one native `Map`, and in more once that is as full as an engine allows. */
export class RowMap<T> {
  readonly rows: Map<T, number> = new Map();
  rest: RowMap<T> | undefined = undefined;

  /** Gives -1 for a key that is not there. */
  get(key: T): number {
    return this.rows.get(key) ?? (this.rest === undefined ? -1 : this.rest.get(key));
  }

  /** Takes only a key that is not there. */
  add(key: T, row: number): void {
    if (this.rows.size < MOST_MAP_ENTRIES) this.rows.set(key, row);
    else {
      this.rest ??= new RowMap<T>();
      this.rest.add(key, row);
    }
  }

  delete(key: T): void {
    if (!this.rows.delete(key)) this.rest?.delete(key);
  }
}
