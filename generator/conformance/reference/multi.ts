import { KeyedList } from "./keyed-list.ts";

function demandCount(count: unknown): asserts count is number {
  if (typeof count !== "number") throw new TypeError("count");
  if (!Number.isSafeInteger(count) || count < 0) throw new RangeError("count");
}

export class ReferenceMultiset extends KeyedList<number> {
  protected override sameValues(left: number, right: number): boolean {
    return left === right;
  }

  override get size(): number {
    return this.liveRows.reduce((sum, { value }) => sum + value, 0);
  }

  get keyCount(): number {
    return this.liveRows.length;
  }

  add(element: unknown, count: unknown = 1): this {
    const admitted = this.admitKey(element);
    demandCount(count);
    demandCount(this.size + count);
    if (count > 0) (this.rowOf(admitted) ?? this.append(admitted, 0)).value += count;
    return this;
  }

  count(element: unknown): number {
    return this.rowOf(element)?.value ?? 0;
  }

  remove(element: unknown, count: unknown = 1): number {
    demandCount(count);
    const row = this.rowOf(element);
    if (!row) return 0;
    const removed = Math.min(count, row.value);
    row.value -= removed;
    row.live = row.value > 0;
    return removed;
  }

  counts(): Iterator<unknown> {
    return this.walk(({ key, value }) => [[key, value]]);
  }

  values(): Generator<unknown> {
    return this.walk(function* (row) {
      for (let copy = 0; row.live && copy < row.value; copy++) yield row.key;
    });
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.values();
  }

  forEach(callback: (...values: unknown[]) => void, thisArg?: unknown): void {
    for (const element of this.values()) callback.call(thisArg, element, element, this);
  }
}

export class ReferenceMultimap extends KeyedList<unknown[]> {
  protected override copyValue(values: unknown[]): unknown[] {
    return [...values];
  }

  protected override sameValues(left: unknown[], right: unknown[]): boolean {
    return (
      left.length === right.length &&
      left.every((value, position) => this.sameStoredValues(value, right[position]))
    );
  }

  override get size(): number {
    return this.liveRows.reduce((sum, { value }) => sum + value.length, 0);
  }

  get keyCount(): number {
    return this.liveRows.length;
  }

  add(key: unknown, value: unknown): this {
    const [admittedKey, admittedValue] = [this.admitKey(key), this.admitValue(value)];
    if (this.size === this.plan.capacity) throw new RangeError("full");
    (this.rowOf(admittedKey) ?? this.append(admittedKey, [])).value.push(admittedValue);
    return this;
  }

  getAll(key: unknown): unknown[] {
    return [...(this.rowOf(key)?.value ?? [])];
  }

  get(key: unknown): unknown {
    return this.getAll(key)[0];
  }

  getAt(key: unknown, index: number): unknown {
    return typeof index === "number" ? this.getAll(key)[index] : undefined;
  }

  count(key: unknown): number {
    return this.getAll(key).length;
  }

  deleteAt(key: unknown, index: number): boolean {
    const row = this.rowOf(key);
    if (!row || typeof index !== "number" || !(index in row.value)) return false;
    row.value.splice(index, 1);
    row.live = row.value.length > 0;
    return true;
  }

  entries(): Generator<[unknown, unknown]> {
    return this.walk(function* (row) {
      for (let index = 0; row.live && index < row.value.length; index++)
        yield [row.key, row.value[index]];
    });
  }

  values(): Iterator<unknown> {
    return (function* (pairs) {
      for (const [, value] of pairs) yield value;
    })(this.entries());
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.entries();
  }

  forEach(callback: (...values: unknown[]) => void, thisArg?: unknown): void {
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }
}
