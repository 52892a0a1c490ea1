import { code, type Code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { literal } from "../code/text.ts";

/** No operation holds a lock for anywhere near this long. */
const PATIENCE_SECONDS = 5;

const waitForLock = helper(
  "waitForLock",
  (name) => code`
  function ${name}(owner: string, locks: Int32Array, at: number): void {
    let seen = 0;
    let since = 0;
    for (let spins = 0; ; spins++) {
      const word = Atomics.load(locks, at);
      if ((word & 1) === 0 && (Atomics.or(locks, at, 1) & 1) === 0) return;
      if (spins < 200) continue;
      if (word !== seen || since === 0) [seen, since] = [word, Date.now()];
      if (Date.now() - since > ${PATIENCE_SECONDS * 1000}) {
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
  /** A lock word is odd while it is held. Unlocking adds one, so a waiter can tell a busy lock from a dead one. */
  function ${name}(owner: string, locks: Int32Array, at: number): void {
    if ((Atomics.or(locks, at, 1) & 1) !== 0) ${waitForLock}(owner, locks, at);
  }`,
);

export const acquire = (owner: string, locks: Code, at: Code): Code =>
  code`${lock}(${literal(owner)}, ${locks}, ${at});`;

export const release = (locks: Code, at: Code): Code => code`Atomics.add(${locks}, ${at}, 1);`;

export const locked = (owner: string, locks: Code, at: Code, body: Code): Code => code`
  ${acquire(owner, locks, at)}
  try {
    ${body}
  } finally {
    ${release(locks, at)}
  }`;
