import type { BigIntKind, FloatKind, IntegerKind, TypeOf } from "./index.ts";

export const bytesOf = (kind: IntegerKind | FloatKind | BigIntKind): number =>
  Number(kind.slice(1)) / 8;

export const narrowestUnsigned = (largest: number): IntegerKind =>
  largest < 2 ** 8 ? "u8" : largest < 2 ** 16 ? "u16" : "u32";

export function rangeOf(kind: IntegerKind | BigIntKind): readonly [bigint, bigint] {
  const count = 1n << BigInt(kind.slice(1));
  return kind.startsWith("u") ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

const HOLDERS = ["u8", "i8", "u16", "i16", "i32", "u32"] as const;

/** The narrowest integer type that holds the range. */
export const holderOf = ({ least, most }: TypeOf<"range">): IntegerKind | "i53" =>
  HOLDERS.find((kind) => least >= rangeOf(kind)[0] && most <= rangeOf(kind)[1]) ?? "i53";

/** As the platform spells each kind, in `Int32Array` and in `getInt32`. */
export const PLATFORM_NAMES: Readonly<Record<IntegerKind | FloatKind | BigIntKind, string>> = {
  i8: "Int8",
  u8: "Uint8",
  i16: "Int16",
  u16: "Uint16",
  i32: "Int32",
  u32: "Uint32",
  f32: "Float32",
  f64: "Float64",
  i64: "BigInt64",
  u64: "BigUint64",
};
