import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { admit, Misfit } from "./admit.ts";
import { memberOf } from "./members.ts";
import { areSame } from "./relations.ts";
import type { UserCode } from "./user-code.ts";

export type Model = new (plan: TablePlan, user: UserCode) => object;

export interface Row<Value> {
  key: unknown;
  value: Value;
  live: boolean;
  /** The row in which a cache first had the entry. */
  readonly origin?: Row<Value>;
}

export type Eviction<Value> = readonly [row: Row<Value>, reason: string];

/** A write sets an entry as if anew, changes it, or assigns to it through a cursor. */
export type Write = "set" | "change" | "assign";

/** Whether a key of this type that is a bare zero has no sign. */
function dropsSign(type: TypePlan): boolean {
  if (!["value", "reference"].includes(type.identity?.kind ?? "value")) return false;
  const inner = type.kind === "union" ? memberOf(type, 0) : "item" in type ? type.item : undefined;
  return inner === undefined || dropsSign(inner);
}

export function admitKey(type: TypePlan, key: unknown, user: UserCode): unknown {
  const admitted = admit(type, key, user);
  return admitted === 0 && dropsSign(type) ? 0 : admitted;
}

const owners = new WeakMap<object, object>();

/** The language's own model of a `Map`: a list that is searched, and in which a removed entry leaves a hole. */
export abstract class KeyedList<Value> {
  onEvict: ((...values: unknown[]) => void) | undefined;
  protected plan: TablePlan;
  protected readonly user: UserCode;
  protected rows: Row<Value>[] = [];
  protected tellsReasons = false;
  /** The first is being reported. */
  private readonly unreported: (() => void)[] = [];

  constructor(plan: TablePlan, user: UserCode) {
    this.plan = plan;
    this.user = user;
  }

  protected get liveRows(): Row<Value>[] {
    return this.rows.filter(({ live }) => live);
  }

  get size(): number {
    return this.liveRows.length;
  }

  get capacity(): unknown {
    return this.plan.capacity;
  }

  protected admitKey(key: unknown): unknown {
    return admitKey(this.plan.key, key, this.user);
  }

  protected admitValue(value: unknown): unknown {
    return this.plan.value && admit(this.plan.value, value, this.user);
  }

  protected rowOf(key: unknown): Row<Value> | undefined {
    try {
      const probe = admit(this.plan.key, key, this.user, true);
      return this.rows.find((row) => row.live && areSame(this.plan.key, row.key, probe, this.user));
    } catch (error) {
      if (error instanceof Misfit) return undefined;
      throw error;
    }
  }

  protected append(key: unknown, value: Value): Row<Value> {
    const row = this.newRow(key, value);
    const evicted =
      this.liveRows.length === this.plan.capacity ? (this.liveRows[0] ?? null) : undefined;
    if (evicted !== undefined && !this.plan.evict) throw new RangeError("full");
    this.rows.push(row);
    this.report([
      ...(evicted ? [this.evict(evicted, "size")] : []),
      ...(this.overflow?.(row) ?? []),
    ]);
    return row;
  }

  protected newRow(key: unknown, value: Value): Row<Value> {
    return { key, value, live: true };
  }

  protected evict(row: Row<Value>, reason: string): Eviction<Value> {
    row.live = false;
    return [row, reason];
  }

  /** What else must go because `row` was written. Absent where nothing does. */
  protected overflow?(row: Row<Value>): Eviction<Value>[];

  /** Every eviction is reported, whatever the listener throws. One that the listener causes waits its turn. */
  protected report(evictions: readonly Eviction<Value>[]): void {
    const { onEvict, unreported } = this;
    const isNested = unreported.length > 0;
    for (const [row, reason] of evictions) {
      const entry = this.plan.value ? [row.value, row.key] : [row.key];
      unreported.push(() => onEvict?.(...entry, ...(this.tellsReasons ? [reason] : [])));
    }
    const errors: unknown[] = [];
    for (; !isNested && unreported.length > 0; unreported.shift()) {
      try {
        unreported[0]?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  /** A cache that evicts by use deletes the entry and sets it again. */
  protected used(row: Row<Value>): Row<Value> {
    if (this.plan.evict !== "least-recently-used") return row;
    const again = { ...row, origin: row.origin ?? row };
    row.live = false;
    this.rows.push(again);
    return again;
  }

  protected usedRowOf(key: unknown): Row<Value> | undefined {
    const row = this.rowOf(key);
    return row && this.used(row);
  }

  /** Takes entries whose keys are known to differ, without the search for each. */
  load(keys: readonly unknown[], values: readonly Value[]): void {
    this.rows = keys.map((key, entry) => this.newRow(key, values[entry] as Value));
  }

  /** Writes to an entry that is there, and gives its row. */
  protected rewrite(row: Row<Value>, change: Partial<Row<Value>>, write: Write): Row<Value> {
    return Object.assign(write === "assign" ? row : this.used(row), change);
  }

  resize(size: unknown): void {
    if (typeof size !== "number") throw new TypeError("no size");
    if (!Number.isInteger(size) || size < 1 || size > 2 ** 28) throw new RangeError("no size");
    this.plan = { ...this.plan, capacity: size };
    this.report(this.liveRows.slice(0, -size).map((row) => this.evict(row, "size")));
  }

  /** Stays with the rows that it began on, so that it follows them through a swap. */
  protected walk<Item>(
    read: (row: Row<Value>) => Iterable<Item>,
    rows = this.rows,
  ): Generator<Item, undefined> {
    return (function* () {
      const given = new Set<Row<Value>>();
      for (const row of rows) {
        if (!row.live || given.has(row.origin ?? row)) continue;
        given.add(row.origin ?? row);
        yield* read(row);
      }
      return undefined;
    })();
  }

  protected empty(): this {
    return new (this.constructor as new (plan: TablePlan, user: UserCode) => this)(
      this.plan,
      this.user,
    );
  }

  protected copyValue(value: Value): Value {
    return value;
  }

  protected abstract sameValues(left: Value, right: Value): boolean;

  has(key: unknown): boolean {
    return this.rowOf(key) !== undefined;
  }

  delete(key: unknown): boolean {
    const row = this.rowOf(key);
    if (row) row.live = false;
    return row !== undefined;
  }

  clear(): void {
    for (const row of this.rows) row.live = false;
  }

  reserve(count: number): void {
    if (!Number.isInteger(count) || count < 0 || count > Number(this.plan.capacity ?? Infinity))
      throw new RangeError("cannot reserve");
  }

  trim(): void {
    // Room is not part of the model.
  }

  clone(): this {
    const copy = this.empty();
    copy.rows = this.liveRows.map((row) => ({ ...row, value: this.copyValue(row.value) }));
    return copy;
  }

  swap(other: this): void {
    [this.rows, other.rows] = [other.rows, this.rows];
    [this.plan, other.plan] = [other.plan, this.plan];
    owners.set(this.rows, this).set(other.rows, other);
  }

  /** The container that has these rows now. */
  protected ownerOf(rows: Row<Value>[]): this {
    return (owners.get(rows) as this | undefined) ?? this;
  }

  equals(other: this): boolean {
    return (
      this.liveRows.length === other.liveRows.length &&
      this.liveRows.every(({ key, value }) => {
        const match = other.rowOf(key);
        return match !== undefined && this.sameValues(value, match.value);
      })
    );
  }

  keys(): Iterator<unknown> {
    return this.walk(({ key }) => [key]);
  }

  protected sameStoredValues(left: unknown, right: unknown): boolean {
    return !this.plan.value || areSame(this.plan.value, left, right, this.user);
  }
}
