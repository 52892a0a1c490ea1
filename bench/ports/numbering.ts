/** Gives each distinct run of numbers the next id. */
export interface Numbering {
  internSlice(source: Float64Array | Int32Array, start: number, end: number): number;
}

/** The same with joined strings. */
export class JoinedNumbering implements Numbering {
  readonly #ids = new Map<string, number>();

  internSlice(source: ArrayLike<number>, start: number, end: number): number {
    let key = "";
    for (let at = start; at < end; at++) key += `${source[at]},`;
    return idIn(this.#ids, key);
  }
}

export function idIn<Key>(ids: Map<Key, number>, key: Key): number {
  const id = ids.get(key);
  if (id !== undefined) return id;
  ids.set(key, ids.size);
  return ids.size - 1;
}
