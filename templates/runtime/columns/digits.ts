import type { Encoded } from "../../plan/index.ts";

/**
 * A column's digits in base 85, in literals of 2 ** 16, which engines read faster than one long one. They are the
 * characters from "(" to "~" but for "<" and the backslash, so none is ever escaped and none can end a script.
 */
export type Digits = readonly string[];

/** Gives what a column has in a row. */
export type Read<Value> = (row: number) => Value;

export type Integers = Float64Array | Int32Array;

/** Chooses the encoding of a column that another is made of. */
export type Write<Values> = (values: Values) => Encoded;

export const BASE = 85;
export const LITERAL_LENGTH = 2 ** 16;

export const digitAt = (digits: Digits, at: number): number => {
  const unit = (digits[at >> 16] ?? "").charCodeAt(at & 0xffff);
  return unit - (unit > 92 ? 42 : unit > 60 ? 41 : 40);
};

export const unitOfDigit = (digit: number): number =>
  digit + (digit > 50 ? 42 : digit > 19 ? 41 : 40);

/** Writes the last `width` digits of `value`, and gives what is left of it. */
export function writeDigits(digits: Uint8Array, at: number, width: number, value: number): number {
  for (let place = at + width - 1; place >= at; place--) {
    const rest = Math.floor(value / BASE);
    digits[place] = value - rest * BASE;
    value = rest;
  }
  return value;
}

/** How many digits it takes to write `most`. */
export const widthFor = (most: number): number =>
  most < 1 ? 0 : 1 + widthFor(Math.floor(most / BASE));

export const encoded = (
  encoding: Encoded["encoding"],
  parameters: Encoded["parameters"],
  digits?: Uint8Array,
): Encoded => ({ encoding, parameters, digits });

/** The digits of an encoding and of those inside it, in the order in which a column has them. */
export const digitsIn = ({ digits, parameters }: Encoded): Uint8Array[] => [
  ...(digits ? [digits] : []),
  ...parameters.flatMap((each) => (typeof each === "number" ? [] : digitsIn(each))),
];

export const digitCount = (column: Encoded): number =>
  digitsIn(column).reduce((sum, { length }) => sum + length, 0);
