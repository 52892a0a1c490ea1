import { UniqueKeys } from "./map.ts";

export interface SetLike {
  readonly size: number;
  has(element: unknown): boolean;
  keys(): Iterator<unknown>;
}

const keysOf = (other: SetLike): Iterable<unknown> => ({ [Symbol.iterator]: () => other.keys() });

function some(items: Iterable<unknown>, test: (item: unknown) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}

export class ReferenceSet extends UniqueKeys {
  [Symbol.iterator](): Iterator<unknown> {
    return this.values();
  }

  add(element: unknown): this {
    const row = !this.tryAdd(element) && this.rowOf(element);
    if (row) this.rewrite(row, {}, "set");
    return this;
  }

  find(probe: unknown): unknown {
    return this.rowOf(probe)?.key;
  }

  replace(element: unknown): unknown {
    const admitted = this.admitKey(element);
    const row = this.rowOf(admitted);
    const old = row?.key;
    if (row) this.rewrite(row, { key: admitted }, "set");
    else this.append(admitted, undefined);
    return old;
  }

  union(other: SetLike): this {
    return this.#of(keysOf(other), this.clone());
  }

  intersection(other: SetLike): this {
    const result = this.empty();
    if (this.size <= other.size)
      for (const element of this) void (other.has(element) && result.#addWhole(element));
    else
      for (const element of keysOf(other))
        void (this.has(element) && result.#addWhole(this.find(element)));
    return result;
  }

  difference(other: SetLike): this {
    const result = this.clone();
    if (this.size <= other.size)
      for (const element of [...result]) void (other.has(element) && result.delete(element));
    else for (const element of keysOf(other)) result.delete(element);
    return result;
  }

  symmetricDifference(other: SetLike): this {
    const theirs = [...keysOf(other)];
    const rest = this.clone();
    for (const element of theirs) rest.delete(element);
    // The new elements are checked before they meet the rest, which decides between two errors.
    const added = this.#of(theirs.filter((element) => !this.has(element)));
    return this.#of(added, rest);
  }

  isSubsetOf(other: SetLike): boolean {
    return this.size <= other.size && !some(this, (element) => !other.has(element));
  }

  isSupersetOf(other: SetLike): boolean {
    return this.size >= other.size && !some(keysOf(other), (element) => !this.has(element));
  }

  isDisjointFrom(other: SetLike): boolean {
    return this.size <= other.size
      ? !some(this, (element) => other.has(element))
      : !some(keysOf(other), (element) => this.has(element));
  }

  #of(elements: Iterable<unknown>, result = this.empty()): this {
    for (const element of elements) result.#addWhole(element);
    return result;
  }

  /** A result loses nothing, even if it is a cache. */
  #addWhole(element: unknown): void {
    const { size } = this;
    if (this.tryAdd(element) && this.size <= size) throw new RangeError("full");
  }
}
