import { code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { Seeding } from "../shape.ts";

export const randomWords = helper(
  "randomWords",
  (name) => code`
  function ${name}(count: number): Int32Array {
    const host = globalThis as unknown as { crypto: { getRandomValues(words: Int32Array): Int32Array } };
    return host.crypto.getRandomValues(new Int32Array(count));
  }`,
);

const drawnSipKey = setup("drawnSipKey", (name) => code`let ${name}: Int32Array | undefined;`);

const sipKey = helper(
  "sipKey",
  (name) => code`
  /** Drawn at first use, since some hosts forbid random values while a module loads. */
  function ${name}(): Int32Array {
    ${drawnSipKey} ??= ${randomWords}(2);
    return ${drawnSipKey};
  }`,
);

const hashSeed = setup(
  "hashSeed",
  (name) => code`const ${name} = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();`,
);

/** Drawn once in each process. */
export const moduleSeeding: Seeding = {
  passed: false,
  seed: hashSeed,
  sipKey: code`${sipKey}()`,
};

/** Three words that travel with a shared buffer: SipHash's key, then the seed. */
export const passedSeeding: Seeding = {
  passed: true,
  seed: code`(secret[2] ?? 0)`,
  sipKey: code`secret`,
};
