/** Fourfold while memory is cheap and growing is what costs, then doubling. */
export function grownCapacity(owner: string, capacity: number): number {
  if (capacity >= 2 ** 28) throw new RangeError(`${owner} is full at ${capacity} entries`);
  return Math.min((capacity || 1) * (capacity < 65536 ? 4 : 2), 2 ** 28);
}

/** Half as much again at least, so that small reservations take linear time. */
export function reserved(count: number, capacity: number): number {
  return Math.max(count, Math.min(capacity + (capacity >> 1), 2 ** 28));
}
