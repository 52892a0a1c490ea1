import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";

export const scratchWords = setup(
  "scratchWords",
  (name) => code`
  /** Eight bytes through which a 64-bit value is read as two words. */
  const ${name} = /* @__PURE__ */ new Int32Array(2);`,
);

const scratchView = (hint: string, array: Code): Code =>
  setup(
    hint,
    (name) => code`const ${name} = /* @__PURE__ */ (() => new ${array}(${scratchWords}.buffer))();`,
  );

export const scratchFloat32 = scratchView("scratchFloat32", code`Float32Array`);
export const scratchFloat64 = scratchView("scratchFloat64", code`Float64Array`);
export const scratchInt64 = scratchView("scratchInt64", code`BigInt64Array`);
export const scratchUint64 = scratchView("scratchUint64", code`BigUint64Array`);

export const highWordAt = setup(
  "highWordAt",
  (name) => code`
  /** Which of two words holds the high half: 1 on a little-endian machine. */
  const ${name} = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] ?? 1)();`,
);

export const positiveZero = helper(
  "positiveZero",
  (name) => code`
  /** Turns −0 into 0, and leaves every other number as it is. */
  const ${name} = (value: number): number => value + 0;`,
);

export const noWords = setup(
  "noWords",
  (name) => code`const ${name}: Int32Array = /* @__PURE__ */ new Int32Array(0);`,
);
