import { randomWords } from "../hashing/seeding.ts";
import { lock } from "./locks.ts";

/** The locks of a buffer: every `step`th word below `end`. Two words after the pulse hold its id. */
export interface LockLayout {
  readonly owner: string;
  readonly end: number;
  readonly step: number;
  readonly pulseAt: number;
}

export function unlockAll(locks: Int32Array, layout: LockLayout, end = layout.end): void {
  for (let at = 0; at < end; at += layout.step) {
    Atomics.add(locks, at, 1);
    if (at > 0 && at % 65536 === 0) Atomics.add(locks, layout.pulseAt, 1);
  }
}

/** Always in the same order, so that two threads cannot wait for each other. */
export function lockAll(locks: Int32Array, layout: LockLayout): void {
  let at = 0;
  try {
    for (; at < layout.end; at += layout.step) {
      lock(layout.owner, locks, at, layout.pulseAt);
      if (at > 0 && at % 65536 === 0) Atomics.add(locks, layout.pulseAt, 1);
    }
  } catch (error) {
    unlockAll(locks, layout, at);
    throw error;
  }
}

/** Each thread has an object of its own for a buffer, so only a number in it can tell two apart. */
function idWord(locks: Int32Array, at: number): number {
  if (Atomics.load(locks, at) === 0)
    Atomics.compareExchange(locks, at, 0, (randomWords(1)[0] ?? 0) | 1);
  return Atomics.load(locks, at);
}

/** Runs `exchange` with every lock of two buffers, taken in the order of their ids, unless they are one. */
export function exchangeLocked(
  mine: Int32Array,
  theirs: Int32Array,
  layout: LockLayout,
  exchange: () => void,
): void {
  const compare = (at: number): number => idWord(mine, at) - idWord(theirs, at);
  const order = compare(layout.pulseAt + 1) || compare(layout.pulseAt + 2);
  if (order === 0) return;
  const [first, second] = order < 0 ? [mine, theirs] : [theirs, mine];
  lockAll(first, layout);
  try {
    lockAll(second, layout);
    try {
      exchange();
    } finally {
      unlockAll(second, layout);
    }
  } finally {
    unlockAll(first, layout);
  }
}
