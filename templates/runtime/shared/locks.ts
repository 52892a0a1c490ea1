let fence: Int32Array | undefined;

/**
 * Whether nobody has held the lock since its word was `seen`, so that what was read meanwhile is whole.
 *
 * The language orders plain reads against nothing that they race with, so this rests on how engines compile
 * atomics. `seen` came from a load-acquire, which no later read can pass. JavaScript has no fence, so a
 * store-release to a word of our own keeps those reads before it, and being sequentially consistent, it
 * stays before the second load. A writer's odd word is visible before its stores: see `lock`.
 */
export const wasUndisturbed = (locks: Int32Array, at: number, seen: number): boolean => {
  fence ??= new Int32Array(new SharedArrayBuffer(128), 64, 1);
  Atomics.store(fence, 0, 0);
  return (seen & 1) === 0 && Atomics.load(locks, at) === seen;
};

/** How long a waiter must itself have run, with no sign of life from the holder, to give up. */
const PATIENCE_MS = 5000;

/** A longer gap between two looks means that the waiter was not running, and nor perhaps was the holder. */
const LONGEST_GAP_MS = 20;

/**
 * The holder is alive as long as the lock word changes, or the word at `pulseAt`, which a long
 * operation keeps raising.
 */
export function waitForLock(owner: string, locks: Int32Array, at: number, pulseAt: number): void {
  let seen = 0;
  let waited = 0;
  let lastLook = 0;
  for (let spins = 0; ; spins++) {
    const word = Atomics.load(locks, at);
    if ((word & 1) === 0 && (Atomics.or(locks, at, 1) & 1) === 0) return;
    if (spins < 200) continue;
    const now = Date.now();
    const signs = word + Atomics.load(locks, pulseAt);
    // A process that was suspended, or whose clock was set, has not waited for that time.
    waited = signs === seen ? waited + Math.max(Math.min(now - lastLook, LONGEST_GAP_MS), 0) : 0;
    seen = signs;
    lastLook = now;
    if (waited > PATIENCE_MS) {
      throw new Error(
        `${owner}: a lock has been held for 5 seconds, ` +
          "so a worker was probably terminated in the middle of an operation",
      );
    }
    try {
      Atomics.wait(locks, at, word, 0.1);
    } catch {
      // A browser's main thread may not sleep, and spins instead.
    }
  }
}

/**
 * A lock word is odd while it is held. Unlocking adds one, so a waiter can tell a busy lock from a dead one.
 *
 * A reader with no lock needs the odd word to be visible before any plain store that follows it. The
 * exchange alone does not give that: on ARM64 it is a load-acquire and then a store-release, and a later
 * plain store may pass the second. Sequentially consistent operations keep their order, so the load
 * below cannot pass the exchange's store, and as a load-acquire it lets no later store pass itself.
 * Unlocking is a store-release, which no earlier store can fall behind.
 */
export function lock(owner: string, locks: Int32Array, at: number, pulseAt: number): void {
  if ((Atomics.or(locks, at, 1) & 1) !== 0) waitForLock(owner, locks, at, pulseAt);
  Atomics.load(locks, at);
}

/**
 * An operation on the whole array raises this word beside the first lock after every so many bytes,
 * to show that it is alive.
 */
export const PULSE_AT = 1;

/** Copies a step at a time, with a pulse after each, and from the end where the stretches may overlap that way. */
export function copyInSteps<T>(
  locks: Int32Array,
  to: { set(from: T, at: number): void },
  toAt: number,
  from: { subarray(start: number, end: number): T },
  at: number,
  count: number,
): void {
  for (let done = 0; done < count; done += 131072) {
    const step = Math.min(count - done, 131072);
    const offset = toAt > at ? count - done - step : done;
    to.set(from.subarray(at + offset, at + offset + step), toAt + offset);
    Atomics.add(locks, PULSE_AT, 1);
  }
}

/** Whether two columns of one length hold the same. */
export function sameInSteps<T>(
  locks: Int32Array,
  left: ArrayLike<T>,
  right: ArrayLike<T>,
): boolean {
  for (let at = 0; at < left.length; at++) {
    if (!Object.is(left[at], right[at])) return false;
    if (at % 131072 === 0) Atomics.add(locks, PULSE_AT, 1);
  }
  return true;
}
