import { code, type Code, join } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { literal } from "../code/text.ts";

/** How long a waiter must itself have run, with no sign of life from the holder, to give up. */
const PATIENCE_SECONDS = 5;

/** A longer gap between two looks means that the waiter was not running, and nor perhaps was the holder. */
const LONGEST_GAP_MS = 20;

const waitForLock = helper(
  "waitForLock",
  (name) => code`
  /** The holder is alive as long as the lock word changes, or the word at \`pulseAt\`, which a long operation keeps raising. */
  function ${name}(owner: string, locks: Int32Array, at: number, pulseAt: number): void {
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
      waited = signs === seen ? waited + Math.max(Math.min(now - lastLook, ${LONGEST_GAP_MS}), 0) : 0;
      seen = signs;
      lastLook = now;
      if (waited > ${PATIENCE_SECONDS * 1000}) {
        throw new Error(\`\${owner}: a lock has been held for ${PATIENCE_SECONDS} seconds, so a worker was probably terminated in the middle of an operation\`);
      }
      try {
        Atomics.wait(locks, at, word, 0.1);
      } catch {
        // A browser's main thread may not sleep, and spins instead.
      }
    }
  }`,
);

const lock = helper(
  "lock",
  (name) => code`
  /**
   * A lock word is odd while it is held. Unlocking adds one, so a waiter can tell a busy lock from a dead one.
   *
   * A reader with no lock needs the odd word to be visible before any plain store that follows it. The
   * exchange alone does not give that: on ARM64 it is a load-acquire and then a store-release, and a later
   * plain store may pass the second. Sequentially consistent operations keep their order, so the load
   * below cannot pass the exchange's store, and as a load-acquire it lets no later store pass itself.
   * Unlocking is a store-release, which no earlier store can fall behind.
   */
  function ${name}(owner: string, locks: Int32Array, at: number, pulseAt = at): void {
    if ((Atomics.or(locks, at, 1) & 1) !== 0) ${waitForLock}(owner, locks, at, pulseAt);
    Atomics.load(locks, at);
  }`,
);

export interface Lock {
  readonly owner: string;
  readonly locks: Code;
  readonly at: Code;
  /** The word that a long operation raises, where there are such. */
  readonly pulseAt?: number;
}

export const acquire = ({ owner, locks, at, pulseAt }: Lock): Code =>
  code`${lock}(${join([literal(owner), locks, at, pulseAt])});`;

export const release = ({ locks, at }: Pick<Lock, "locks" | "at">): Code =>
  code`Atomics.add(${locks}, ${at}, 1);`;

export const locked = (which: Lock, body: Code): Code => code`
  ${acquire(which)}
  try {
    ${body}
  } finally {
    ${release(which)}
  }`;
