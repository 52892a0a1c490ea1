import type { ArrayPlan } from "../../../templates/plan/index.ts";
import { admit, Misfit, zeroOf } from "./admit.ts";
import { areSame, orderOf } from "./relations.ts";
import { fillFrom, type UserCode } from "./user-code.ts";

type Comparator = (left: unknown, right: unknown) => number;

/** A plain array, whose own methods give the meaning of most of these. */
export class ReferenceArray {
  readonly #plan: ArrayPlan;
  readonly #user: UserCode;
  #items: unknown[] = [];

  constructor(plan: ArrayPlan, user: UserCode, values: Iterable<unknown> = []) {
    this.#plan = plan;
    this.#user = user;
    const length = plan.dimensions?.reduce((product, bound) => product * bound, 1);
    for (const value of values) {
      if (this.length === length) throw new RangeError("too many");
      this.#items.push(this.#admit(value));
    }
    this.resize(length ?? this.length);
  }

  get length(): number {
    return this.#items.length;
  }

  #admit(value: unknown, asProbe = false): unknown {
    return admit(this.#plan.element, value, this.#user, asProbe);
  }

  #index(coordinates: readonly unknown[]): number {
    return (this.#plan.dimensions ?? [this.length]).reduce((index, bound, axis) => {
      const coordinate = coordinates[axis];
      if (typeof coordinate !== "number") throw new TypeError("index");
      if (coordinate % 1 !== 0 || coordinate < 0 || coordinate >= bound)
        throw new RangeError("index");
      return index * bound + coordinate;
    }, 0);
  }

  #matches(value: unknown): boolean[] {
    try {
      const probe = this.#admit(value, true);
      return this.#items.map((item) => areSame(this.#plan.element, item, probe, this.#user));
    } catch (error) {
      if (error instanceof Misfit) return [];
      throw error;
    }
  }

  readonly #order: Comparator = (left, right) =>
    orderOf(this.#plan.element, left, right, this.#user);

  get(...coordinates: unknown[]): unknown {
    return this.#items[this.#index(coordinates)];
  }

  set(...parameters: unknown[]): this {
    const value = this.#admit(parameters.at(-1));
    this.#items[this.#index(parameters)] = value;
    return this;
  }

  getInto(...parameters: unknown[]): unknown {
    return fillFrom(parameters.at(-1) as object, this.get(...parameters));
  }

  update(...parameters: unknown[]): unknown {
    const callback = parameters.pop() as (old: unknown) => unknown;
    return this.set(...parameters, callback(this.get(...parameters))).get(...parameters);
  }

  ref(...coordinates: unknown[]): object {
    const ref = {
      get: () => this.get(...coordinates),
      set: (value: unknown) => void this.set(...coordinates, value),
      rebind: (...next: unknown[]) => {
        this.#index(next);
        coordinates = next;
        return ref;
      },
    };
    return ref.rebind(...coordinates);
  }

  at(index: number): unknown {
    return this.#items.at(index);
  }

  front(): unknown {
    if (this.length === 0) throw new RangeError("empty");
    return this.at(0);
  }

  back(): unknown {
    this.front();
    return this.at(-1);
  }

  indexOf(value: unknown, from?: number): number {
    return this.#matches(value).indexOf(true, from);
  }

  lastIndexOf(value: unknown, from = Infinity): number {
    return this.#matches(value).lastIndexOf(true, from) + 0;
  }

  includes(value: unknown, from?: number): boolean {
    return this.#matches(value).includes(true, from);
  }

  fill(value: unknown, start?: number, end?: number): this {
    this.#items.fill(this.#admit(value), start, end);
    return this;
  }

  setAll(values: Iterable<unknown>, offset = 0): this {
    if (!Number.isInteger(offset) || offset < 0 || offset > this.length)
      throw new RangeError("offset");
    const admitted = [...values].map((value, position) => {
      if (offset + position >= this.length) throw new RangeError("too many");
      return this.#admit(value);
    });
    admitted.forEach((value, position) => (this.#items[offset + position] = value));
    return this;
  }

  reset(): void {
    this.#items.fill(zeroOf(this.#plan.element));
  }

  resize(length: number, value?: unknown): void {
    if (!Number.isInteger(length) || length < 0) throw new RangeError("length");
    const start = this.length;
    const filler =
      value !== undefined
        ? this.#admit(value)
        : length > start
          ? zeroOf(this.#plan.element)
          : undefined;
    this.#items.length = length;
    this.#items.fill(filler, start);
  }

  push(value: unknown): number {
    return this.#items.push(this.#admit(value));
  }

  pop(): unknown {
    return this.#items.pop();
  }

  clear(): void {
    this.#items.length = 0;
  }

  reserve(count: number): void {
    if (!Number.isInteger(count) || count < 0) throw new RangeError("count");
  }

  trim(): void {
    // Room is not part of the model.
  }

  reverse(): this {
    this.#items.reverse();
    return this;
  }

  copyWithin(target: number, start: number, end?: number): this {
    this.#items.copyWithin(target, start, end);
    return this;
  }

  sort(compare?: Comparator): this {
    const { element } = this.#plan;
    // Plain floats sort as in a typed array, with −0 before 0.
    const plainFloats =
      (element.kind === "f32" || element.kind === "f64") && element.identity?.kind !== "canonical";
    const order =
      compare ??
      (plainFloats
        ? (left, right) =>
            orderOf({ ...element, identity: { kind: "same-value" } }, left, right, this.#user)
        : this.#order);
    // Boxed, since the built-in sort never shows `undefined` to a comparator.
    const sorted = this.#items.map((item) => [item]).sort(([left], [right]) => order(left, right));
    sorted.forEach(([item], index) => (this.#items[index] = item));
    return this;
  }

  binarySearch(value: unknown, compare?: Comparator): number {
    const probe = compare ? value : this.#admit(value, true);
    const orders = this.#items.map((item) => (compare ?? this.#order)(item, probe));
    const before = orders.filter((order) => order < 0).length;
    return orders[before] === 0 ? before : ~before;
  }

  compare(other: ReferenceArray, compare = this.#order): number {
    const orders = this.#items
      .slice(0, other.length)
      .map((item, index) => compare(item, other.#items[index]));
    return Math.sign(orders.find(Boolean) ?? this.length - other.length);
  }

  equals(other: ReferenceArray): boolean {
    return (
      this.length === other.length &&
      this.#items.every((item, index) =>
        areSame(this.#plan.element, item, other.#items[index], this.#user),
      )
    );
  }

  clone(): ReferenceArray {
    const copy = new ReferenceArray(this.#plan, this.#user, this.#items);
    copy.#items = [...this.#items];
    return copy;
  }

  swap(other: ReferenceArray): void {
    const [mine, theirs] = [[...this.#items], [...other.#items]];
    for (const [array, items] of [
      [this, theirs],
      [other, mine],
    ] as const) {
      array.#items.length = items.length;
      items.forEach((item, index) => (array.#items[index] = item));
    }
  }

  forEach(callback: (...values: unknown[]) => void, thisArg?: unknown): void {
    this.#items.forEach((item, index) => callback.call(thisArg, item, index, this));
  }

  keys(): Iterator<number> {
    return this.#items.keys();
  }

  values(): Iterator<unknown> {
    return this.#items.values();
  }

  entries(): Iterator<unknown> {
    return this.#items.entries();
  }

  reversed(): Iterator<unknown> {
    return this.toArray().reverse().values();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.values();
  }

  toArray(): unknown[] {
    return [...this.#items];
  }
}
