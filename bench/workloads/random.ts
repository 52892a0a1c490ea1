/** A bijection on 32-bit integers that looks random. */
export function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** The same on the integers below `2 ** bits`. */
export function permute(value: number, bits: number): number {
  for (const factor of [0x2c1b3c6d, 0x297a2d39, 0x7feb352d]) {
    value = Math.imul(value, factor) & (2 ** bits - 1);
    value ^= value >>> (bits >> 1);
  }
  return value;
}

/** Integers below a bound, the same ones in every process. */
export function randomSource(): (bound: number) => number {
  let count = 0;
  return (bound) => (scramble(++count + 0x51ed270b) >>> 0) % bound;
}

export function shuffled(length: number): Int32Array {
  const below = randomSource();
  const order = new Int32Array(length);
  for (let position = 0; position < length; position++) {
    const other = below(position + 1);
    order[position] = order[other] ?? 0;
    order[other] = position;
  }
  return order;
}
