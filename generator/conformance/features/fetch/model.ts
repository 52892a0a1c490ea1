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
  readonly isRefresh: boolean;
  /** Whether its result is to be stored. */
  isCurrent: boolean;
  /** Whether later calls share it. */
  isOpen: boolean;
  isStoring?: boolean;
}

/** By the rows of a cache, with which they stay through a swap. */
const loadsByRows = new WeakMap<object, Load[]>();

function loadsOf(rows: object): Load[] {
  loadsByRows.set(rows, loadsByRows.get(rows)?.filter(({ isCurrent }) => isCurrent) ?? []);
  return loadsByRows.get(rows) ?? [];
}

function end(load: Load): void {
  load.isCurrent = false;
  if (load.isRefresh) load.controller.abort();
}

/** The model of a cache with a list of loads, which is searched at every change. */
export function loading(Plain: Model): Model {
  return class extends (Plain as typeof ReferenceMap) {
    #loadsOf(key: unknown): Load[] {
      const { plan, user } = this;
      try {
        const probe = admit(plan.key, key, user, true);
        return loadsOf(this.rows).filter((load) => areSame(plan.key, load.key, probe, user));
      } catch (error) {
        if (error instanceof Misfit) return [];
        throw error;
      }
    }

    /** The write of a load spares the loads that began after it, but no refresh. */
    #supersede(key: unknown): void {
      const loads = this.#loadsOf(key);
      const writer = loads.findIndex(({ isStoring }) => isStoring);
      loads.filter(({ isRefresh }, at) => isRefresh || writer < 0 || at <= writer).forEach(end);
    }

    protected override evict(row: Row<unknown>, reason: string): Eviction<unknown> {
      this.#loadsOf(row.key)
        .filter(({ isRefresh }) => isRefresh)
        .forEach(end);
      return super.evict(row, reason);
    }

    /** Only a cache with a `ttl` has it. */
    expireAt(key: unknown, time: unknown): unknown {
      this.#purge();
      const isTime = typeof time === "number" && !Number.isNaN(time);
      if (isTime && (this.has(key) || time <= Date.now())) this.#supersede(key);
      const expireAt = fieldOf(Plain.prototype, "expireAt") as () => unknown;
      return Reflect.apply(expireAt, this, [key, time]);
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
      loadsOf(this.rows).forEach(end);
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

    #begin(key: unknown, isRefresh = false): Load {
      const load = {
        key,
        controller: new AbortController(),
        callers: new Set<Caller>(),
        isRefresh,
        isCurrent: true,
        isOpen: !isRefresh,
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
        Object.assign(
          load,
          load.isRefresh ? { isCurrent: false } : { isOpen: false, isStoring: true },
        );
        if (isCurrent && !owner.#isTooHeavy(load.key, value)) owner.set(load.key, value);
        for (const { resolve } of load.callers) resolve(value);
      } catch (error) {
        for (const { reject } of load.callers) reject(error);
      }
      load.isCurrent = false;
      load.callers.clear();
    }

    #wait(load: Load, signal?: AbortSignal): Promise<unknown> {
      return new Promise((resolve, reject) => {
        const caller: Caller = { resolve, reject };
        const isFirst = load.callers.size === 0;
        load.callers.add(caller);
        signal?.addEventListener("abort", () => {
          caller.reject(signal.reason);
          if (isFirst) load.isOpen = false;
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
      const loads = this.#loadsOf(key);
      if (!this.has(key)) {
        const running = loads.find(({ isOpen }) => isOpen);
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
      if (!loads.some(({ isRefresh }) => isRefresh))
        void this.#run(this.#begin(admitted, true), loader);
      return value;
    }
  };
}
