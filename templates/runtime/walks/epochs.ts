/** A time in which rows keep their numbers. No table holds on to a past one. */
export class Epoch {
  /** A bit for each row that was dropped at the end, or undefined for all. */
  dropped: Int32Array | undefined = undefined;
  next: Epoch | undefined = undefined;

  end(dropped?: Int32Array): Epoch {
    this.dropped = dropped;
    this.next = new Epoch();
    return this.next;
  }
}

/** How many of the epoch's first `count` rows the table still has. */
export function keptRows(epoch: Epoch, count: number): number {
  for (; epoch.next !== undefined; epoch = epoch.next) {
    const { dropped } = epoch;
    if (dropped === undefined) return 0;
    for (let row = count - 1; row >= 0; row--) count -= ((dropped[row >>> 5] ?? 0) >>> row) & 1;
  }
  return count;
}
