import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { Seeding } from "../shape.ts";

const crypto = setup(
  "crypto",
  (name) => code`declare const ${name}: { getRandomValues(words: Int32Array): Int32Array };`,
);

export const randomWords = (words: Code): Code => code`${crypto}.getRandomValues(${words})`;

const drawnSipKey = setup("drawnSipKey", (name) => code`let ${name}: Int32Array | undefined;`);

const sipKey = helper(
  "sipKey",
  (name) => code`
  /** Drawn at first use, since some hosts forbid random values while a module loads. */
  function ${name}(): Int32Array {
    ${drawnSipKey} ??= ${randomWords(code`new Int32Array(2)`)};
    return ${drawnSipKey};
  }`,
);

/** Drawn once in each process. */
export const moduleSeeding: Seeding = {
  passed: false,
  seed: setup(
    "hashSeed",
    (name) => code`const ${name} = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();`,
  ),
  sipKey: code`${sipKey}()`,
};

/** Three words that travel with a shared buffer: SipHash's key, then the seed. */
export const passedSeeding: Seeding = {
  passed: true,
  seed: code`(secret[2] ?? 0)`,
  sipKey: code`secret`,
};
