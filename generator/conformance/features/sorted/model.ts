import type { TypePlan } from "../../../../templates/plan/index.ts";
import { admit, Misfit } from "../../reference/admit.ts";
import { type BoundComparator, comparatorOf, demandKeys, takesUndefined } from "./bounds-model.ts";
import { type Model, type Row } from "../../reference/keyed-list.ts";
import type { ReferenceMap } from "../../reference/map.ts";
import { isDetached } from "../../reference/members.ts";
import { orderOf } from "../../reference/relations.ts";
import type { UserCode } from "../../reference/user-code.ts";

type Rows = Row<unknown>[];

/** The first position at which `holds`, which is false and then true, is true. */
function firstWhere(rows: Rows, holds: (key: unknown) => boolean): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(rows[middle]?.key)) high = middle;
    else low = middle + 1;
  }
  return low;
}

interface Interval {
  readonly isPastStart: (key: unknown) => boolean;
  readonly isPastEnd: (key: unknown) => boolean;
  readonly reverse: boolean;
}

function intervalOf(type: TypePlan, bounds: unknown, user: UserCode): Interval {
  if (typeof bounds !== "object" || bounds === null) throw new TypeError("no bounds");
  const { reverse = false, ...sides } = bounds as Record<string, unknown>;
  const has = (side: string): boolean =>
    sides[side] !== undefined || (side in sides && takesUndefined(type));
  const names = ["gt", "gte", "lt", "lte"];
  if (
    Object.keys(sides).some((side) => side !== "prefix" && !names.includes(side)) ||
    typeof reverse !== "boolean"
  )
    throw new TypeError("bad bounds");
  const prefix = has("prefix") ? comparatorOf(type, sides["prefix"], user, true) : undefined;
  if ((has("gt") && has("gte")) || (has("lt") && has("lte"))) throw new TypeError("both");
  const [above, from, below, to] = names.map((side) =>
    has(side) ? comparatorOf(type, sides[side], user) : undefined,
  );
  return {
    isPastStart: (key) =>
      (!above || above(key) > 0) && (!from || from(key) >= 0) && (!prefix || prefix(key) >= 0),
    isPastEnd: (key) =>
      (below !== undefined && below(key) >= 0) ||
      [to, prefix].some((compare) => compare && compare(key) > 0),
    reverse,
  };
}

/** The model of a table, with its rows in an array that is sorted. A removed entry keeps its place. */
export function sorted(Unsorted: Model): Model {
  return class extends (Unsorted as typeof ReferenceMap) {
    #order = (left: unknown, right: unknown): number =>
      orderOf(this.plan.key, left, right, this.user);

    #positionOf(key: unknown): [position: number, row: Row<unknown> | undefined] {
      const position = firstWhere(this.rows, (each) => this.#order(each, key) >= 0);
      const row = this.rows[position];
      return [position, row && this.#order(row.key, key) === 0 ? row : undefined];
    }

    protected override rowOf(key: unknown): Row<unknown> | undefined {
      try {
        const [, row] = this.#positionOf(admit(this.plan.key, key, this.user, true));
        return row?.live ? row : undefined;
      } catch (error) {
        if (error instanceof Misfit) return undefined;
        throw error;
      }
    }

    protected override append(key: unknown, value: unknown): Row<unknown> {
      const [position, removed] = this.#positionOf(key);
      const row = Object.assign(removed ?? {}, { key, value, live: true });
      if (!removed) this.rows.splice(position, 0, row);
      return row;
    }

    /** Each step gives the next key after the one that it last gave. */
    protected override *walk<Item>(
      read: (row: Row<unknown>) => Iterable<Item>,
      rows = this.rows,
      { isPastStart, isPastEnd, reverse } = intervalOf(this.plan.key, {}, this.user),
    ): Generator<Item, undefined> {
      const step = reverse ? -1 : 1;
      let position = reverse ? firstWhere(rows, isPastEnd) - 1 : firstWhere(rows, isPastStart);
      for (let row = rows[position]; row; row = rows[(position += step)]) {
        if (!isPastStart(row.key) || isPastEnd(row.key)) break;
        if (row.live) yield* read(row);
        if (rows[position] !== row) position = rows.indexOf(row);
      }
      return undefined;
    }

    override load(keys: readonly unknown[], values: readonly unknown[]): void {
      super.load(keys, values);
      this.rows.sort((left, right) => this.#order(left.key, right.key));
    }

    /** The algebra of a set that never changes gives one in order of insertion. */
    protected override empty(): this {
      const { plan, user } = this;
      const isReadOnly = plan.constant !== undefined || plan.storage === "packed";
      return isReadOnly ? (new Unsorted(plan, user) as this) : super.empty();
    }

    #items(row: Row<unknown> | undefined): unknown[] {
      if (!row) return [];
      if (!this.plan.value) return [row.key];
      const values = this.plan.kind === "multimap" ? (row.value as unknown[]) : [row.value];
      return values.map((value) => [row.key, value]);
    }

    #countIn({ value }: Row<unknown>): number {
      return this.plan.kind === "multimap" ? (value as unknown[]).length : 1;
    }

    #count(rows: Rows): number {
      return rows.reduce((sum, row) => sum + this.#countIn(row), 0);
    }

    #pop(row: Row<unknown> | undefined): unknown {
      if (row) row.live = false;
      return this.#items(row)[0];
    }

    /** The entries before the first whose order against the bound `isPast`, and the rest. */
    #cut(bound: unknown, isPast: (order: number) => boolean): [Rows, Rows] {
      const [compare, rows]: [BoundComparator, Rows] = [
        comparatorOf(this.plan.key, bound, this.user),
        this.liveRows,
      ];
      const position = firstWhere(rows, (key) => isPast(compare(key)));
      return [rows.slice(0, position), rows.slice(position)];
    }

    #within(bounds: unknown): Rows {
      const { isPastStart, isPastEnd } = intervalOf(this.plan.key, bounds, this.user);
      const rows = this.liveRows;
      return rows.slice(firstWhere(rows, isPastStart), firstWhere(rows, isPastEnd));
    }

    first(): unknown {
      return this.at(0);
    }

    last(): unknown {
      return this.at(-1);
    }

    popFirst(): unknown {
      return this.#pop(this.rows.find(({ live }) => live));
    }

    popLast(): unknown {
      return this.#pop(this.rows.findLast(({ live }) => live));
    }

    floor(bound: unknown): unknown {
      return this.#items(this.#cut(bound, (order) => order > 0)[0].at(-1)).at(-1);
    }

    ceiling(bound: unknown): unknown {
      return this.#items(this.#cut(bound, (order) => order >= 0)[1][0])[0];
    }

    lower(bound: unknown): unknown {
      return this.#items(this.#cut(bound, (order) => order >= 0)[0].at(-1)).at(-1);
    }

    higher(bound: unknown): unknown {
      return this.#items(this.#cut(bound, (order) => order > 0)[1][0])[0];
    }

    rank(bound: unknown): number {
      return this.#count(this.#cut(bound, (order) => order >= 0)[0]);
    }

    at(index: number): unknown {
      const whole = Math.trunc(index) || 0;
      let rest = whole < 0 ? whole + this.size : whole;
      for (const row of this.liveRows) {
        if (rest < this.#countIn(row)) return this.#items(row)[rest];
        rest -= this.#countIn(row);
      }
      return undefined;
    }

    range(bounds: unknown = {}): Iterator<unknown> {
      const interval = intervalOf(this.plan.key, bounds, this.user);
      const read = (row: Row<unknown>): unknown[] =>
        interval.reverse ? this.#items(row).reverse() : this.#items(row);
      return this.walk(read, this.rows, interval);
    }

    /** Asks for each length in turn. */
    longestPrefix(source: unknown, start: unknown = 0): unknown {
      const isText = this.plan.key.kind === "string";
      if (isText ? typeof source !== "string" : !(source instanceof Uint8Array))
        throw new TypeError("no source");
      if (isDetached(source)) return undefined;
      const [units, first] = [source as string | Uint8Array, start as number];
      if (!Number.isInteger(first) || first < 0 || first > units.length)
        throw new RangeError("no start");
      for (let end = units.length; end >= first; end--) {
        const row = this.rowOf(units.slice(first, end));
        if (row) return this.#items(row)[0];
      }
      return undefined;
    }

    countRange(bounds: unknown = {}): number {
      return this.#count(this.#within(bounds));
    }

    deleteRange(bounds: unknown): number {
      const rows = this.#within(bounds);
      for (const side of ["gt", "gte", "lt", "lte", "prefix"])
        demandKeys(this.plan.key, bounds, side, this.user);
      return rows.map((row) => this.#pop(row)).length;
    }
  };
}
