/** Stands for a row's earlier neighbour while the row is in the heap. */
const IN_HEAP = -2;

/**
 * When each row of a cache expires. Deadlines that come in order, as those of one lifetime do, wait in a
 * linked queue. The others wait in a binary heap, and an infinite one nowhere.
 */
export class Deadlines {
  /** Nothing expires before this. */
  soonest: number = Infinity;
  readonly times: Float64Array;
  /** For each row its two neighbours in the queue, or else its place in the heap. */
  readonly links: Int32Array;
  first: number = -1;
  last: number = -1;
  heap: number[] = [];

  constructor(capacity: number) {
    this.times = new Float64Array(capacity);
    this.links = new Int32Array(capacity * 2);
  }

  timeOf(row: number): number {
    return this.times[row] ?? Infinity;
  }

  /** `usual` is the deadline of a write that is made now. A later one would block the queue. */
  add(row: number, time: number, usual: number): void {
    const { links, last } = this;
    this.times[row] = time;
    if (time === Infinity) return;
    if (time < this.soonest) this.soonest = time;
    if (time > usual || (last >= 0 && time < this.timeOf(last))) {
      links[row * 2] = IN_HEAP;
      this.sift(row, this.heap.push(row) - 1);
      return;
    }
    links[row * 2] = last;
    links[row * 2 + 1] = -1;
    if (last < 0) this.first = row;
    else links[last * 2 + 1] = row;
    this.last = row;
  }

  remove(row: number): void {
    if (this.timeOf(row) === Infinity) return;
    const { links } = this;
    const earlier = links[row * 2] ?? -1;
    const later = links[row * 2 + 1] ?? -1;
    if (earlier === IN_HEAP) {
      const moved = this.heap.pop() ?? row;
      if (moved !== row) this.sift(moved, later);
      return;
    }
    if (earlier < 0) this.first = later;
    else links[earlier * 2 + 1] = later;
    if (later < 0) this.last = earlier;
    else links[later * 2] = earlier;
  }

  /** Puts `row` in the heap's free place `at`, or as far above or below as it belongs. */
  sift(row: number, at: number): void {
    const { heap, links } = this;
    const time = this.timeOf(row);
    const timeAt = (place: number): number =>
      place < heap.length ? this.timeOf(heap[place] ?? 0) : Infinity;
    for (;;) {
      const parent = (at - 1) >> 1;
      const child = at * 2 + (timeAt(at * 2 + 2) < timeAt(at * 2 + 1) ? 2 : 1);
      const next = at > 0 && timeAt(parent) > time ? parent : timeAt(child) < time ? child : at;
      const placed = next === at ? row : (heap[next] ?? 0);
      heap[at] = placed;
      links[placed * 2 + 1] = at;
      if (next === at) return;
      at = next;
    }
  }

  /** The row that expires first, if that is by `now`, and otherwise -1. */
  due(now: number): number {
    const { first, heap } = this;
    const top = heap.length > 0 ? (heap[0] ?? -1) : -1;
    const row = top < 0 || (first >= 0 && this.timeOf(first) <= this.timeOf(top)) ? first : top;
    this.soonest = row < 0 ? Infinity : this.timeOf(row);
    return row >= 0 && this.soonest <= now ? row : -1;
  }

  clear(): void {
    this.first = this.last = -1;
    this.heap = [];
  }
}
