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
  stopListening: (() => void) | undefined;
}

interface Load<Key> {
  readonly key: Key;
  readonly hash: number;
  readonly controller: Controller;
  /** The one that began it, until that gives up. Calls join a load only so long. */
  starter: Waiter | undefined;
  /** Most loads have none, and a set is slow to make. */
  joiners: Set<Waiter> | undefined;
  isStoring: boolean;
}

function waitersOf({ starter, joiners }: Load<unknown>): Waiter[] {
  if (starter === undefined) return Array.from(joiners ?? []);
  return joiners === undefined ? [starter] : [starter, ...Array.from(joiners)];
}

/**
 * The loads whose results a cache will store. One that is removed still
 * answers those who wait for it.
 */
export class Loads<Key> {
  /** In the order in which they began. */
  readonly byHash: Map<number, readonly Load<Key>[]> = new Map();
  readonly hashOf: (key: Key) => number;
  readonly same: (left: Key, right: Key) => boolean;

  constructor(hashOf: (key: Key) => number, same: (left: Key, right: Key) => boolean) {
    this.hashOf = hashOf;
    this.same = same;
  }

  /** Waits for the key's load, which it starts if there is none to join. */
  join<Input, Value>(task: LoadTask<Key, Input, Value>, signal?: SignalLike): Promise<Value> {
    return new Promise((resolve, reject) => {
      const hash = this.hashOf(task.key);
      const waiter: Waiter = { resolve, reject, stopListening: undefined };
      const running = this.byHash
        .get(hash)
        ?.find(({ key, starter, isStoring }) => starter && !isStoring && this.same(key, task.key));
      const load = running ?? this.add(task.key, hash, waiter);
      if (running) running.joiners = (running.joiners ?? new Set()).add(waiter);
      if (signal)
        waiter.stopListening = onAbort(signal, () => {
          this.leave(load, waiter, reasonOf(signal));
        });
      if (!running) void this.run(load, task);
    });
  }

  /** Keeps the key's loads from storing their results. The write of a load spares those that began after it. */
  supersede(key: Key): void {
    for (const load of this.byHash.get(this.hashOf(key)) ?? []) {
      if (!this.same(load.key, key)) continue;
      this.remove(load);
      if (load.isStoring) return;
    }
  }

  add(key: Key, hash: number, starter: Waiter): Load<Key> {
    const controller = newController();
    const load = { key, hash, controller, starter, joiners: undefined, isStoring: false };
    const bucket = this.byHash.get(hash);
    this.byHash.set(hash, bucket ? [...bucket, load] : [load]);
    return load;
  }

  remove(load: Load<Key>): void {
    const bucket = this.byHash.get(load.hash);
    if (!bucket?.includes(load)) return;
    if (bucket.length === 1) this.byHash.delete(load.hash);
    else
      this.byHash.set(
        load.hash,
        bucket.filter((other) => other !== load),
      );
  }

  leave(load: Load<Key>, waiter: Waiter, reason: unknown): void {
    waiter.stopListening?.();
    waiter.reject(reason);
    if (load.starter === waiter) load.starter = undefined;
    else load.joiners?.delete(waiter);
    if (load.starter || load.joiners?.size) return;
    this.remove(load);
    load.controller.abort(reason);
  }

  /** It never rejects. The value is copied before it is stored, since a user's `clone` may throw. */
  async run<Input, Value>(load: Load<Key>, task: LoadTask<Key, Input, Value>): Promise<void> {
    try {
      const loaded = task.accept(await task.start(load.controller.signal));
      load.isStoring = true;
      const answers = waitersOf(load).map((waiter) => ({ waiter, value: loaded.copy() }));
      if (this.byHash.get(load.hash)?.includes(load)) loaded.store();
      for (const { waiter, value } of answers) waiter.resolve(value);
    } catch (error) {
      for (const waiter of waitersOf(load)) waiter.reject(error);
    }
    this.remove(load);
    for (const waiter of waitersOf(load)) waiter.stopListening?.();
  }
}
