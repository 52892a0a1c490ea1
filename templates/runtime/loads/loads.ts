import {
  type Controller,
  type LoadSignal,
  newController,
  onAbort,
  reasonOf,
  type SignalLike,
} from "./signals.ts";

/** How to load one key, which is given as its parts. */
export interface LoadTask<Key, Input, Value> {
  readonly key: Key;
  start(signal: LoadSignal): Input | PromiseLike<Input>;
  /** Throws if the value does not fit. */
  accept(value: Input): { copy(): Value; store(): void };
}

interface Waiter {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  stopListening?: () => void;
}

interface Load<Key> {
  readonly key: Key;
  readonly hash: number;
  readonly controller: Controller;
  readonly waiters: Set<Waiter>;
  /** Calls join it only while it is open, which ends when the one that began it gives up. */
  state: "open" | "closed" | "storing";
}

/**
 * The loads whose results a cache will store. One that is removed still
 * answers those who wait for it.
 */
export class Loads<Key> {
  readonly byHash: Map<number, Load<Key>[]> = new Map();
  readonly hashOf: (key: Key) => number;
  readonly same: (left: Key, right: Key) => boolean;

  constructor(hashOf: (key: Key) => number, same: (left: Key, right: Key) => boolean) {
    this.hashOf = hashOf;
    this.same = same;
  }

  /** Waits for the key's open load, which it starts if there is none. */
  join<Input, Value>(task: LoadTask<Key, Input, Value>, signal?: SignalLike): Promise<Value> {
    return new Promise((resolve, reject) => {
      const hash = this.hashOf(task.key);
      const running = this.loadsOf(task.key, hash).find(({ state }) => state === "open");
      const load = running ?? this.add(task.key, hash);
      const waiter: Waiter = { resolve, reject };
      load.waiters.add(waiter);
      if (signal)
        waiter.stopListening = onAbort(signal, () => {
          if (!running) load.state = "closed";
          this.leave(load, waiter, reasonOf(signal));
        });
      if (!running) void this.run(load, task);
    });
  }

  /** Keeps the key's loads from storing their results. The write of a load spares those that began after it. */
  supersede(key: Key): void {
    for (const load of this.loadsOf(key, this.hashOf(key))) {
      this.remove(load);
      if (load.state === "storing") return;
    }
  }

  /** In the order in which they began. */
  loadsOf(key: Key, hash: number): Load<Key>[] {
    return this.byHash.get(hash)?.filter((load) => this.same(load.key, key)) ?? [];
  }

  add(key: Key, hash: number): Load<Key> {
    const controller = newController();
    const load: Load<Key> = { key, hash, controller, waiters: new Set(), state: "open" };
    const bucket = this.byHash.get(hash);
    if (bucket) bucket.push(load);
    else this.byHash.set(hash, [load]);
    return load;
  }

  remove(load: Load<Key>): void {
    const bucket = this.byHash.get(load.hash);
    if (!bucket?.includes(load)) return;
    if (bucket.length === 1) this.byHash.delete(load.hash);
    else bucket.splice(bucket.indexOf(load), 1);
  }

  leave(load: Load<Key>, waiter: Waiter, reason: unknown): void {
    waiter.stopListening?.();
    waiter.reject(reason);
    load.waiters.delete(waiter);
    if (load.waiters.size > 0) return;
    this.remove(load);
    load.controller.abort(reason);
  }

  /** It never rejects. The value is copied before it is stored, since a user's `clone` may throw. */
  async run<Input, Value>(load: Load<Key>, task: LoadTask<Key, Input, Value>): Promise<void> {
    try {
      const loaded = task.accept(await task.start(load.controller.signal));
      const answers = Array.from(load.waiters, (waiter) => [waiter, loaded.copy()] as const);
      load.state = "storing";
      if (this.byHash.get(load.hash)?.includes(load)) loaded.store();
      for (const [waiter, value] of answers) waiter.resolve(value);
    } catch (error) {
      for (const waiter of load.waiters) waiter.reject(error);
    }
    this.remove(load);
    for (const waiter of load.waiters) waiter.stopListening?.();
  }
}
