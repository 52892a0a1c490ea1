import { admit, Misfit } from "../../reference/admit.ts";
import type { Eviction, Model, Row, Write } from "../../reference/keyed-list.ts";
import type { ReferenceMap } from "../../reference/map.ts";
import { areSame } from "../../reference/relations.ts";
import { callUser, fieldOf } from "../../reference/user-code.ts";
import { invoke } from "../../subject.ts";

type Loader = (key: unknown, signal: AbortSignal) => unknown;

interface Caller {
  readonly resolve: (value: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

interface Load {
  readonly key: unknown;
  readonly controller: AbortController;
  readonly callers: Set<Caller>;
  /** Whether its result is to be stored, and later calls share it. */
  isCurrent: boolean;
}

/** By the rows of a cache, with which they stay through a swap. */
const loadsByRows = new WeakMap<object, Load[]>();

function loadsOf(rows: object): Load[] {
  loadsByRows.set(rows, loadsByRows.get(rows)?.filter(({ isCurrent }) => isCurrent) ?? []);
  return loadsByRows.get(rows) ?? [];
}

/** The model of a cache with a list of loads, which is searched at every change. */
export function loading(Plain: Model): Model {
  return class extends (Plain as typeof ReferenceMap) {
    #loadOf(key: unknown): Load | undefined {
      const { plan, user } = this;
      try {
        const probe = admit(plan.key, key, user, true);
        return loadsOf(this.rows).find((load) => areSame(plan.key, load.key, probe, user));
      } catch (error) {
        if (error instanceof Misfit) return undefined;
        throw error;
      }
    }

    #supersede(key: unknown): void {
      const load = this.#loadOf(key);
      if (load) load.isCurrent = false;
    }

    /** An insert or a weighed write gets here once it has taken effect, and before any listener runs. */
    protected override overflow(written?: Row<unknown>): Eviction<unknown>[] {
      if (written) this.#supersede(written.key);
      return super.overflow?.(written as Row<unknown>) ?? [];
    }

    protected override rewrite(
      row: Row<unknown>,
      change: Partial<Row<unknown>>,
      write: Write,
    ): Row<unknown> {
      if (!this.plan.weight) this.#supersede(row.key);
      return super.rewrite(row, change, write);
    }

    override delete(key: unknown): boolean {
      const wasThere = super.delete(key);
      this.#supersede(key);
      return wasThere;
    }

    override clear(): void {
      super.clear();
      for (const load of loadsOf(this.rows)) load.isCurrent = false;
    }

    override cursor(): object {
      const [cursor, { rows }] = [super.cursor(), this];
      const remove = fieldOf(cursor, "remove") as () => void;
      return Object.assign(cursor, {
        remove: () => {
          this.ownerOf(rows).#supersede(fieldOf(cursor, "key"));
          remove();
        },
      });
    }

    #purge(): void {
      if (this.plan.ttl !== undefined) invoke(this, "purge");
    }

    #isTooHeavy(key: unknown, value: unknown): boolean {
      if (!this.plan.weight) return false;
      const { fn, max } = this.plan.weight;
      const weight = callUser(this.user, fn, value, this.rowOf(key)?.key ?? key);
      return Number.isSafeInteger(weight) && (weight as number) > max;
    }

    #begin(key: unknown): Load {
      const load = {
        key,
        controller: new AbortController(),
        callers: new Set<Caller>(),
        isCurrent: true,
      };
      loadsOf(this.rows).push(load);
      return load;
    }

    async #run(load: Load, loader: Loader): Promise<void> {
      const { rows } = this;
      try {
        const given = await loader(this.admitKey(load.key), load.controller.signal);
        const owner = this.ownerOf(rows);
        owner.#purge();
        const value = this.admitValue(given);
        const { isCurrent } = load;
        load.isCurrent = false;
        if (isCurrent && !owner.#isTooHeavy(load.key, value)) owner.set(load.key, value);
        for (const { resolve } of load.callers) resolve(value);
      } catch (error) {
        load.isCurrent = false;
        for (const { reject } of load.callers) reject(error);
      }
      load.callers.clear();
    }

    #wait(load: Load, signal?: AbortSignal): Promise<unknown> {
      return new Promise((resolve, reject) => {
        const caller: Caller = { resolve, reject };
        load.callers.add(caller);
        signal?.addEventListener("abort", () => {
          caller.reject(signal.reason);
          if (!load.callers.delete(caller) || load.callers.size > 0) return;
          load.isCurrent = false;
          load.controller.abort(signal.reason);
        });
      });
    }

    #demandRefresh(refresh: unknown): asserts refresh is number | undefined {
      if (refresh === undefined) return;
      if (typeof refresh !== "number" || this.plan.ttl === undefined)
        throw new TypeError("no refresh");
      if (!(refresh >= 0)) throw new RangeError("no refresh");
    }

    async fetch(
      key: unknown,
      loader: Loader,
      { signal, refresh }: { signal?: AbortSignal; refresh?: unknown } = {},
    ): Promise<unknown> {
      this.#purge();
      this.#demandRefresh(refresh);
      signal?.throwIfAborted();
      const running = this.#loadOf(key);
      if (!this.has(key)) {
        const admitted = this.admitKey(key);
        const load = running ?? this.#begin(admitted);
        const result = this.#wait(load, signal);
        if (!running) void this.#run(load, loader);
        return await result;
      }
      const isDue =
        refresh !== undefined && Number(invoke(this, "expiresAt", key)) - Date.now() <= refresh;
      const value = this.get(key);
      if (!isDue) return value;
      const admitted = this.admitKey(key);
      if (!running) void this.#run(this.#begin(admitted), loader);
      return value;
    }
  };
}
