/** The row of each rank, where only the first `sortedCount` rows are in order. */
export function rowsOfRanks(
  size: number,
  sortedCount: number,
  compare: (left: number, right: number) => number,
): Int32Array {
  const rest = Array.from({ length: size - sortedCount }, (_, at) => sortedCount + at);
  const rows = new Int32Array(size);
  let [next, rank] = [0, 0];
  for (const row of rest.sort(compare)) {
    let low = next;
    for (let high = sortedCount; low < high;) {
      const middle = (low + high) >> 1;
      if (compare(middle, row) < 0) low = middle + 1;
      else high = middle;
    }
    while (next < low) rows[rank++] = next++;
    rows[rank++] = row;
  }
  while (next < sortedCount) rows[rank++] = next++;
  return rows;
}

/** For each number up to `size`, the sum of the counts before it. */
export function runningSums(size: number, countOf: (at: number) => number): Int32Array {
  const sums = new Int32Array(size + 1);
  for (let at = 0; at < size; at++) sums[at + 1] = (sums[at] ?? 0) + countOf(at);
  return sums;
}
