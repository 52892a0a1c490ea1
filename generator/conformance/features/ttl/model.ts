import type { Model, Row, Write } from "../../reference/keyed-list.ts";
import type { ReferenceMap } from "../../reference/map.ts";

type Timed = Row<unknown> & { deadline?: number };

const hasExpired = ({ deadline = Infinity }: Timed): boolean => deadline <= Date.now();

/** All that a user can call or read, apart from the lifetime and the listener. */
const MEMBERS =
  `has get peek getOrThrow getInto find set add tryAdd replace getOrInsert getOrInsertComputed update addTo
  delete clear keys values entries forEach cursor clone equals swap reserve trim resize size expiresAt expireAt union
  intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom weight maxWeight`.split(
    /\s+/,
  );

function descriptorOf(prototype: object | null, name: string): PropertyDescriptor | undefined {
  if (prototype === null) return undefined;
  return (
    Object.getOwnPropertyDescriptor(prototype, name) ??
    descriptorOf(Object.getPrototypeOf(prototype) as object | null, name)
  );
}

/** The model of a cache whose members each begin with a search of all its rows for those that have expired. */
export function expiring(Lasting: Model): Model {
  class Expiring extends (Lasting as typeof ReferenceMap) {
    protected override tellsReasons = true;

    get ttl(): number {
      return this.plan.ttl ?? Infinity;
    }

    set ttl(ttl: unknown) {
      if (typeof ttl !== "number") throw new TypeError("no lifetime");
      if (!(ttl > 0)) throw new RangeError("no lifetime");
      this.plan = { ...this.plan, ttl };
    }

    /** For the suite, which must be able to ask without a trace. */
    get expectedSize(): number {
      return this.liveRows.filter((row) => !hasExpired(row)).length;
    }

    purge(): number {
      const expired = this.liveRows.filter(hasExpired);
      this.report(expired.map((row) => this.evict(row, "expired")));
      return expired.length;
    }

    expiresAt(key: unknown): number | undefined {
      return (this.rowOf(key) as Timed | undefined)?.deadline;
    }

    expireAt(key: unknown, time: unknown): boolean {
      if (typeof time !== "number") throw new TypeError("no time");
      if (Number.isNaN(time)) throw new RangeError("no time");
      const row: Timed | undefined = this.rowOf(key);
      if (row) row.deadline = time;
      this.purge();
      return row !== undefined;
    }

    protected override newRow(key: unknown, value: unknown): Timed {
      return { ...super.newRow(key, value), deadline: Date.now() + this.ttl };
    }

    protected override used(row: Timed): Timed {
      return Object.assign(super.used(row), this.plan.renew && { deadline: Date.now() + this.ttl });
    }

    protected override rewrite(row: Timed, change: Partial<Timed>, write: Write): Timed {
      const anew = write === "set" && { deadline: Date.now() + this.ttl };
      return super.rewrite(row, { ...change, ...anew }, write);
    }

    protected override *walk<Item>(
      read: (row: Timed) => Iterable<Item>,
      rows = this.rows,
    ): Generator<Item, undefined> {
      this.ownerOf(rows).purge();
      for (const item of super.walk(read, rows)) {
        yield item;
        this.ownerOf(rows).purge();
      }
      return undefined;
    }
  }
  const purging = (member: unknown, takesCache: boolean): unknown =>
    function (this: Expiring, ...values: unknown[]): unknown {
      for (const cache of [this, ...(takesCache ? values : [])])
        if (cache instanceof Expiring) cache.purge();
      return Reflect.apply(member as () => unknown, this, values);
    };
  for (const name of MEMBERS) {
    const descriptor = descriptorOf(Expiring.prototype, name) ?? {};
    const parts = ["value", "get", "set"].filter(
      (part) => Reflect.get(descriptor, part) !== undefined,
    );
    if (parts.length === 0) continue;
    const wrapped = parts.map((part) => [
      part,
      purging(Reflect.get(descriptor, part), name === "equals" || name === "swap"),
    ]);
    Object.defineProperty(
      Expiring.prototype,
      name,
      Object.fromEntries(wrapped) as PropertyDescriptor,
    );
  }
  return Expiring;
}
