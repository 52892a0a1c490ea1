import { type LoadSignal, onAbort, type SignalLike } from "./signals.ts";

declare const AbortController: new () => Controller;

interface Controller {
  readonly signal: LoadSignal;
  abort(reason: unknown): void;
}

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

  /** Waits for the key's load, which it starts if there is none. */
  join<Input, Value>(task: LoadTask<Key, Input, Value>, signal?: SignalLike): Promise<Value> {
    return new Promise((resolve, reject) => {
      const hash = this.hashOf(task.key);
      const running = this.find(task.key, hash);
      const load = running ?? this.add(task.key, hash);
      const waiter: Waiter = { resolve, reject };
      load.waiters.add(waiter);
      if (signal) waiter.stopListening = onAbort(signal, () => this.leave(load, waiter, signal));
      if (!running) void this.run(load, task);
    });
  }

  /** Starts a load for which nobody waits, unless the key has one. */
  refresh<Input, Value>(task: LoadTask<Key, Input, Value>): void {
    const hash = this.hashOf(task.key);
    if (!this.find(task.key, hash)) void this.run(this.add(task.key, hash), task);
  }

  /** Keeps the key's load from storing its result. */
  supersede(key: Key): void {
    const load = this.find(key, this.hashOf(key));
    if (load) this.remove(load);
  }

  find(key: Key, hash: number): Load<Key> | undefined {
    return this.byHash.get(hash)?.find((load) => this.same(load.key, key));
  }

  add(key: Key, hash: number): Load<Key> {
    const load = { key, hash, controller: new AbortController(), waiters: new Set<Waiter>() };
    const bucket = this.byHash.get(hash);
    if (bucket) bucket.push(load);
    else this.byHash.set(hash, [load]);
    return load;
  }

  /** Tells whether it was still here. */
  remove(load: Load<Key>): boolean {
    const bucket = this.byHash.get(load.hash);
    if (!bucket?.includes(load)) return false;
    if (bucket.length === 1) this.byHash.delete(load.hash);
    else bucket.splice(bucket.indexOf(load), 1);
    return true;
  }

  leave(load: Load<Key>, waiter: Waiter, { reason }: SignalLike): void {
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
      if (this.remove(load)) loaded.store();
      for (const [waiter, value] of answers) waiter.resolve(value);
    } catch (error) {
      this.remove(load);
      for (const waiter of load.waiters) waiter.reject(error);
    }
    for (const waiter of load.waiters) waiter.stopListening?.();
  }
}
