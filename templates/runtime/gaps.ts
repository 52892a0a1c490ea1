export function widened(bits: Int32Array, count: number): Int32Array {
  const wider = new Int32Array((count + 31) >>> 5);
  if (bits.length > 0) wider.set(bits);
  return wider;
}

export function firstClearBit(bits: Int32Array, from: number): number {
  let at = from;
  while ((bits[at >>> 5] ?? 0) & (1 << at)) at = bits[at >>> 5] === -1 ? (at | 31) + 1 : at + 1;
  return at;
}
