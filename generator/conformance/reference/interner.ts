import { KeyedList } from "./keyed-list.ts";

export class ReferenceInterner extends KeyedList<number> {
  protected override sameValues(left: number, right: number): boolean {
    return left === right;
  }

  intern(element: unknown): number {
    const admitted = this.admitKey(element);
    return (this.rowOf(admitted) ?? this.append(admitted, this.size)).value;
  }

  idOf(element: unknown): number {
    return this.rowOf(element)?.value ?? -1;
  }

  get(id: unknown): unknown {
    if (typeof id !== "number") throw new TypeError("id");
    const row = this.liveRows.find(({ value }) => value === id);
    if (!row) throw new RangeError("id");
    return row.key;
  }

  values(): Iterator<unknown> {
    return this.keys();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.keys();
  }

  entries(): Generator<[number, unknown]> {
    return this.walk(({ key, value }) => [[value, key]]);
  }

  forEach(callback: (...values: unknown[]) => void, thisArg?: unknown): void {
    for (const [id, element] of this.entries()) callback.call(thisArg, element, id, this);
  }
}
