import { compareNumbers } from "./floats.ts";

/** Bigints, then numbers with NaN last, then strings. */
export function compareCanonicalForms(
  left: string | number | bigint,
  right: string | number | bigint,
): number {
  if (typeof left !== typeof right) return typeof left < typeof right ? -1 : 1;
  return left < right
    ? -1
    : left > right
      ? 1
      : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

/** Ascending, with -0 before 0 and NaN last. */
export function compareSignedNumbers(left: number, right: number): number {
  return compareNumbers(left, right) || Number(Object.is(right, -0)) - Number(Object.is(left, -0));
}

/** Two words as the four bytes that each holds, the lowest first. */
export const compareWords = (left: number, right: number): number => {
  const differing = left ^ right;
  const bits = (31 - Math.clz32(differing & -differing)) & 24;
  return ((left >>> bits) & 0xff) - ((right >>> bits) & 0xff);
};
