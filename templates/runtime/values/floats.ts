import {
  scratchFloat32,
  positiveZero,
  scratchWords,
  scratchFloat64,
  highWordAt,
} from "../tables/bits.ts";

/** Like `===`, but NaN is NaN. */
export const sameNumber = (left: number, right: number): boolean =>
  left === right || Object.is(left, right);

/** Whether a finite number would be rounded to an infinity. */
export const overflowsFloat32 = (value: number): boolean =>
  Math.abs(value) >= 2 ** 128 - 2 ** 103 && Number.isFinite(value);

/** Ascending, with NaN last. */
export function compareNumbers(left: number, right: number): number {
  return left < right
    ? -1
    : left > right
      ? 1
      : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** An integer that sorts as `value` does: the bits of a negative float count the wrong way. */
export const rankFloat32 = (value: number): number => {
  if (Number.isNaN(value)) return 0x7fffffff;
  scratchFloat32[0] = positiveZero(value);
  return (scratchWords[0] ?? 0) ^ (value < 0 ? 0x7fffffff : 0);
};

/** One of two integers that sort as `value` does: the bits of a negative float count the wrong way. */
export const rankFloat64 = (value: number, isHigh: boolean): number => {
  if (Number.isNaN(value)) return 0x7fffffff;
  scratchFloat64[0] = positiveZero(value);
  const word =
    (scratchWords[isHigh ? highWordAt : 1 - highWordAt] ?? 0) ^ (value < 0 ? 0x7fffffff : 0);
  return isHigh || value < 0 ? word : word ^ 0x80000000;
};
