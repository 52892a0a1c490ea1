import type { TypePlan } from "../../../templates/plan/index.ts";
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

/** Whether two values of the type are the same just where they are the same to a native `Set`. */
function comparesNatively(type: TypePlan): boolean {
  if (type.identity && type.identity.kind !== "value") return false;
  if (type.kind === "union") return type.items.every(comparesNatively);
  if (type.kind === "nullable" || type.kind === "optional") return comparesNatively(type.item);
  return /^([iu]\d+|f64|range|bool|string|enum)$/.test(type.kind);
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

  /** A set that never changes gives a native one where it can, which holds whatever `other` has. */
  get #givesNative(): boolean {
    const { constant, storage, key } = this.plan;
    return (constant !== undefined || storage === "packed") && comparesNatively(key);
  }

  #given(result: this): Iterable<unknown> {
    return this.#givesNative ? new Set(result) : result;
  }

  union(other: SetLike): Iterable<unknown> {
    if (this.#givesNative) return new Set([...this, ...keysOf(other)]);
    return this.#of(keysOf(other), this.clone());
  }

  intersection(other: SetLike): Iterable<unknown> {
    const result = this.empty();
    if (this.size <= other.size)
      for (const element of this) void (other.has(element) && result.#addWhole(element));
    else
      for (const element of keysOf(other))
        void (this.has(element) && result.#addWhole(this.find(element)));
    return this.#given(result);
  }

  difference(other: SetLike): Iterable<unknown> {
    const result = this.clone();
    if (this.size <= other.size)
      for (const element of [...result]) void (other.has(element) && result.delete(element));
    else for (const element of keysOf(other)) result.delete(element);
    return this.#given(result);
  }

  symmetricDifference(other: SetLike): Iterable<unknown> {
    const theirs = [...keysOf(other)];
    const rest = this.clone();
    for (const element of theirs) rest.delete(element);
    const added = theirs.filter((element) => !this.has(element));
    if (this.#givesNative) return new Set([...rest, ...added]);
    // The new elements are checked before they meet the rest, which decides between two errors.
    return this.#of(this.#of(added), rest);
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
