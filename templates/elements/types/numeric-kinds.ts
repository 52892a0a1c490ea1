import { type Code, code } from "../../code/code.ts";
import { SOURCE } from "../../code/locals.ts";
import { identifier } from "../../code/text.ts";
import { bytesOf } from "../../plan/numbers.ts";
import type { NumericKind } from "../../shape/index.ts";

/** As the platform spells each kind, in `Int32Array` and in `getInt32`. */
export const PLATFORM_NAMES: Readonly<Record<NumericKind, string>> = {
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

export const typedArray = (kind: NumericKind): Code => identifier(`${PLATFORM_NAMES[kind]}Array`);

export function decodeNumber(kind: NumericKind): Code {
  const bytes = bytesOf(kind);
  return code`${SOURCE}.view.${identifier(
    `get${PLATFORM_NAMES[kind]}`,
  )}(${SOURCE}.take(${bytes})${bytes > 1 && code`, true`})`;
}

export const zeroOf = (kind: NumericKind): Code =>
  kind === "i64" || kind === "u64" ? code`0n` : code`0`;
