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
import { boundsOf, writeFixedWidth } from "./fixed.ts";

/**
 * Whole numbers, of which the small ones take fewer digits. A first digit below `ones` is the number. One digit
 * follows each of the next `twos`, and `tail` digits follow any other.
 */
export class Varints {
  readonly digits: Digits;
  readonly start: number;
  readonly ones: number;
  readonly twos: number;
  readonly tail: number;
  readonly offsets: Read<number>;
  position: number = 0;

  constructor(
    digits: Digits,
    start: number,
    ones: number,
    twos: number,
    tail: number,
    offsets: Read<number>,
  ) {
    this.digits = digits;
    this.start = start;
    this.ones = ones;
    this.twos = twos;
    this.tail = tail;
    this.offsets = offsets;
  }

  seek(block: number): void {
    this.position = this.start + this.offsets(block);
  }

  next(): number {
    const { digits, ones, twos } = this;
    let value = digitAt(digits, this.position++) - ones;
    if (value < 0) return value + ones;
    if (value < twos) return ones + value * BASE + digitAt(digits, this.position++);
    value -= twos;
    for (let left = this.tail; left > 0; left--)
      value = value * BASE + digitAt(digits, this.position++);
    return value;
  }
}

/** How many first digits each length gets, and how many digits the values then take. */
type Shares = Readonly<Record<"ones" | "twos" | "tail" | "length", number>>;

export function bestShares(values: Integers, least: number, most: number): Shares {
  const below = new Uint32Array(BASE * BASE + 1);
  for (let row = 0; row < values.length; row++) {
    const limit = (values[row] ?? 0) - least + 1;
    if (limit < below.length) below[limit] = (below[limit] ?? 0) + 1;
  }
  below.forEach((count, limit) => (below[limit] = count + (below[limit - 1] ?? 0)));
  let best = { ones: 0, twos: 0, tail: 0, length: Infinity };
  for (let ones = 0; ones < BASE; ones++)
    for (let twos = 0; ones + twos <= BASE; twos++) {
      const [short, longest] = [below[ones] ?? 0, values.length - (below[ones + twos * BASE] ?? 0)];
      const others = BASE - ones - twos;
      if (longest > 0 && others === 0) continue;
      const tail = longest > 0 ? widthFor(Math.floor((most - least) / others)) : 0;
      const length = 2 * values.length - short + longest * (tail - 1);
      if (length < best.length) best = { ones, twos, tail, length };
    }
  return best;
}

/** `starts` are the places in `values` at which a block starts. */
export function writeVarints(
  values: Integers,
  starts: Int32Array,
  least: number,
  { ones, twos, tail, length }: Shares,
): Encoded {
  const [digits, offsets] = [new Uint8Array(length), new Int32Array(starts.length)];
  for (let index = 0, block = 0, at = 0; index < values.length; index++) {
    if (index === starts[block]) offsets[block++] = at;
    const value = (values[index] ?? 0) - least;
    const first = at++;
    if (value < ones) digits[first] = value;
    else if (value < ones + twos * BASE)
      digits[first] = ones + writeDigits(digits, at++, 1, value - ones);
    else {
      digits[first] = ones + twos + writeDigits(digits, at, tail, value);
      at += tail;
    }
  }
  return encoded("Varints", [ones, twos, tail, writeFixedWidth(offsets)], digits);
}

const VARINT_BLOCK = 128;

/** Integers that are counted from `least`. A read goes on from the last one, or from the start of its block. */
export function variableWidth(varints: Varints, least: number): Read<number> {
  let [current, value] = [-1, 0];
  return (row) => {
    const first = row - (row % VARINT_BLOCK);
    if (current < first || current > row) {
      varints.seek(first / VARINT_BLOCK);
      current = first - 1;
    }
    for (; current < row; current++) value = varints.next();
    return value + least;
  };
}

/** Undefined unless it saves more than `leastSaved` digits over a fixed width. */
export function writeVariableWidth(values: Integers, leastSaved: number): Encoded | undefined {
  const [least, most] = boundsOf(values);
  const shares = bestShares(values, least, most);
  const blocks = Math.ceil(values.length / VARINT_BLOCK);
  const length = shares.length + blocks * widthFor(shares.length);
  if (values.length * widthFor(most - least) - length <= leastSaved) return undefined;
  const starts = new Int32Array(blocks).map((_, block) => block * VARINT_BLOCK);
  return encoded("variableWidth", [writeVarints(values, starts, least, shares), least]);
}
