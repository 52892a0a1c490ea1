export function randomWords(count: number): Int32Array {
  const host = globalThis as unknown as {
    crypto: { getRandomValues(words: Int32Array): Int32Array };
  };
  return host.crypto.getRandomValues(new Int32Array(count));
}

let drawnSipKey: Int32Array | undefined;

/** Drawn at first use, since some hosts forbid random values while a module loads. */
export function sipKey(): Int32Array {
  drawnSipKey ??= randomWords(2);
  return drawnSipKey;
}

export const hashSeed = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();
