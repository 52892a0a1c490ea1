import type { Encoded } from "../../plan/index.ts";
import {
  BASE,
  digitAt,
  type Digits,
  encoded,
  type Integers,
  type Read,
  widthFor,
  writeDigits,
} from "./digits.ts";

/** Integers that each take `width` digits, and are counted from `least`. */
export const fixedWidth =
  (digits: Digits, start: number, width: number, least: number): Read<number> =>
  (row) => {
    let value = 0;
    for (let place = 0; place < width; place++)
      value = value * BASE + digitAt(digits, start + row * width + place);
    return value + least;
  };

export function boundsOf(values: Integers): [least: number, most: number] {
  let least = values[0] ?? 0;
  let most = least;
  for (let row = 1; row < values.length; row++) {
    least = Math.min(least, values[row] ?? 0);
    most = Math.max(most, values[row] ?? 0);
  }
  return [least, most];
}

export function writeFixedWidth(values: Integers): Encoded {
  const [least, most] = boundsOf(values);
  const width = widthFor(most - least);
  const digits = new Uint8Array(values.length * width);
  for (let row = 0; row < values.length; row++)
    writeDigits(digits, row * width, width, (values[row] ?? 0) - least);
  return encoded("fixedWidth", [width, least], digits);
}
