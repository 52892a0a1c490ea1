import type { Encoded } from "../../plan/index.ts";
import { encoded, type Integers, type Read, type Write } from "./digits.ts";

/** Decimals, as integers that are `scale` times as large. */
export const scaled =
  (integers: Read<number>, scale: number): Read<number> =>
  (row) =>
    integers(row) / scale;

export const roundedToFloat32 =
  (numbers: Read<number>): Read<number> =>
  (row) =>
    Math.fround(numbers(row));

/** Numbers that no integers give exactly. */
export const spelledOut =
  (texts: Read<string>): Read<number> =>
  (row) =>
    Number(texts(row));

/** So small that the difference of two differences is still exact. */
const LARGEST_SCALED = 2 ** 51;

/** The least power of ten, from `scale` on, by which an integer gives `value` again. Infinity if there is none. */
function scaleFor(value: number, isRounded: boolean, scale: number): number {
  for (; scale <= 1e15 && Math.abs(value * scale) <= LARGEST_SCALED; scale *= 10) {
    // No integer gives -0.
    const again = (Math.round(value * scale) + 0) / scale;
    if (Object.is(isRounded ? Math.fround(again) : again, value)) return scale;
  }
  return Infinity;
}

/** A scale that gives every value, or Infinity. */
function scaleForAll(values: Float64Array, isRounded: boolean, least = 1): number {
  let scale = least;
  for (let row = 0; row < values.length; row++)
    scale = scaleFor(values[row] ?? 0, isRounded, scale);
  // What was exact at one scale may be too large for the next.
  return scale === least ? scale : scaleForAll(values, isRounded, scale);
}

/** An f32 gets the fewest decimals that round to it, which are most likely those of its file. */
export function spell(value: number, isRounded: boolean): string {
  const scale = isRounded ? scaleFor(value, true, 1) : Infinity;
  if (scale < Infinity) return String(Math.round(value * scale) / scale);
  return Object.is(value, -0) ? "-0" : String(value);
}

export function writeDecimals(
  values: Float64Array,
  writeIntegers: Write<Integers>,
  writeTexts: Write<readonly string[]>,
): Encoded {
  const isRounded =
    !values.every(Number.isInteger) &&
    values.every((value) => Object.is(Math.fround(value), value));
  const scale = scaleForAll(values, isRounded);
  if (scale === 1) return writeIntegers(values);
  const decimals =
    scale === Infinity
      ? encoded("spelledOut", [writeTexts(Array.from(values, (value) => spell(value, isRounded)))])
      : encoded("scaled", [writeIntegers(values.map((value) => Math.round(value * scale))), scale]);
  return isRounded ? encoded("roundedToFloat32", [decimals]) : decimals;
}
