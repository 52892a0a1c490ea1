import type { LoadTask } from "./loads.ts";
import { type Controller, newController } from "./signals.ts";

interface Refresh {
  row: number;
  readonly controller: Controller;
}

/** The loads that renew entries of a cache, and for which nobody waits. Each ends with its entry. */
export class Refreshes {
  byRow: Map<number, Refresh> = new Map();
  readonly ended: Refresh[] = [];

  /** Starts one, unless the row has one. */
  start<Input, Value>(row: number, task: LoadTask<unknown, Input, Value>): void {
    if (this.byRow.has(row)) return;
    const refresh = { row, controller: newController() };
    this.byRow.set(row, refresh);
    void this.run(refresh, task);
  }

  /** Forgets the row's refresh. It is not aborted yet, since the cache is in the middle of a change. */
  end(row: number): void {
    const refresh = this.byRow.size > 0 && this.byRow.get(row);
    if (refresh && this.remove(refresh)) this.ended.push(refresh);
  }

  abortEnded(): void {
    while (this.ended.length > 0) this.ended.pop()?.controller.abort();
  }

  abortAll(): void {
    for (const row of this.byRow.keys()) this.end(row);
    this.abortEnded();
  }

  /** For a copy of the cache, which numbers the rows from the oldest. */
  renumbered(cache: { readonly oldest: number; newerThan(row: number): number }): this {
    const old = this.byRow;
    this.byRow = new Map();
    for (let row = cache.oldest, to = 0; row >= 0; row = cache.newerThan(row), to++) {
      const refresh = old.get(row);
      if (refresh) this.byRow.set(to, Object.assign(refresh, { row: to }));
    }
    return this;
  }

  /** Tells whether it was still here. */
  remove(refresh: Refresh): boolean {
    return this.byRow.get(refresh.row) === refresh && this.byRow.delete(refresh.row);
  }

  /** It never rejects: after a failure, the entry stays until its deadline. */
  async run<Input, Value>(refresh: Refresh, task: LoadTask<unknown, Input, Value>): Promise<void> {
    try {
      const loaded = task.accept(await task.start(refresh.controller.signal));
      if (this.remove(refresh)) loaded.store();
    } catch {
      this.remove(refresh);
    }
  }
}
