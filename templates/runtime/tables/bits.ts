/** Eight bytes through which a 64-bit value is read as two words. */
export const scratchWords = /* @__PURE__ */ new Int32Array(2);

export const scratchFloat32 = /* @__PURE__ */ (() => new Float32Array(scratchWords.buffer))();

export const scratchFloat64 = /* @__PURE__ */ (() => new Float64Array(scratchWords.buffer))();

export const scratchInt64 = /* @__PURE__ */ (() => new BigInt64Array(scratchWords.buffer))();

export const scratchUint64 = /* @__PURE__ */ (() => new BigUint64Array(scratchWords.buffer))();

/** Which of two words holds the high half: 1 on a little-endian machine. */
export const highWordAt = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] ?? 1)();

/** Turns -0 into 0, and leaves every other number as it is. */
export const positiveZero = (value: number): number => value + 0;

export const noWords: Int32Array = /* @__PURE__ */ new Int32Array(0);
