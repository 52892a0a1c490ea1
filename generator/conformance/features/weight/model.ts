import type { Eviction, Model, Row, Write } from "../../reference/keyed-list.ts";
import type { ReferenceMap } from "../../reference/map.ts";
import { callUser } from "../../reference/user-code.ts";

type Weighed = Row<unknown> & { weight?: number };

function demandWeight(weight: unknown, most: number): asserts weight is number {
  if (typeof weight !== "number") throw new TypeError("no weight");
  if (!Number.isInteger(weight) || weight < 0 || weight > most) throw new RangeError("no weight");
}

/** The model of a cache that adds up the weights of all its rows whenever it wants their total. */
export function weighed(Unweighed: Model): Model {
  return class extends (Unweighed as typeof ReferenceMap) {
    protected override tellsReasons = true;

    get weight(): number {
      return this.liveRows.reduce((sum, row: Weighed) => sum + (row.weight ?? 0), 0);
    }

    get maxWeight(): number {
      return this.plan.weight?.max ?? 0;
    }

    set maxWeight(max: unknown) {
      demandWeight(max, Number.MAX_SAFE_INTEGER);
      const { weight } = this.plan;
      this.plan = { ...this.plan, weight: weight && { ...weight, max } };
      this.report(this.overflow());
    }

    #weigh({ key, value }: Weighed): number {
      const { fn, max = 0 } = this.plan.weight ?? {};
      const weight = fn && callUser(this.user, fn, ...(this.plan.value ? [value, key] : [key]));
      demandWeight(weight, max);
      return weight;
    }

    protected override newRow(key: unknown, value: unknown): Weighed {
      const row = super.newRow(key, value);
      return { ...row, weight: this.#weigh(row) };
    }

    protected override overflow(written?: Weighed): Eviction<unknown>[] {
      return this.liveRows.flatMap((row) =>
        row !== written && this.weight > this.maxWeight ? [this.evict(row, "weight")] : [],
      );
    }

    protected override rewrite(row: Weighed, change: Partial<Weighed>, write: Write): Weighed {
      const isWritten = "key" in change || "value" in change;
      const weight = isWritten ? this.#weigh({ ...row, ...change }) : row.weight;
      const written = Object.assign(super.rewrite(row, change, write), { weight });
      this.report(this.overflow(written));
      return written;
    }
  };
}
