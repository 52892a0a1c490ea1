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
    this.tryAdd(element);
    return this;
  }

  find(probe: unknown): unknown {
    return this.rowOf(probe)?.key;
  }

  replace(element: unknown): unknown {
    const admitted = this.admitKey(element);
    const old = this.find(admitted);
    (this.rowOf(admitted) ?? this.append(admitted, undefined)).key = admitted;
    return old;
  }

  union(other: SetLike): this {
    return this.#of([...this, ...keysOf(other)]);
  }

  intersection(other: SetLike): this {
    const result = this.empty();
    if (this.size <= other.size)
      for (const element of this) void (other.has(element) && result.add(element));
    else
      for (const element of keysOf(other))
        void (this.has(element) && result.add(this.find(element)));
    return result;
  }

  difference(other: SetLike): this {
    if (this.size <= other.size)
      return this.#of([...this].filter((element) => !other.has(element)));
    const result = this.clone();
    for (const element of keysOf(other)) result.delete(element);
    return result;
  }

  symmetricDifference(other: SetLike): this {
    const theirs = [...keysOf(other)];
    const shared = this.#of(
      theirs.filter((element) => this.has(element)).map((element) => this.find(element)),
    );
    return this.#of([...this, ...theirs].filter((element) => !shared.has(element)));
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

  #of(elements: readonly unknown[]): this {
    return elements.reduce<this>((result, element) => result.add(element), this.empty());
  }
}
