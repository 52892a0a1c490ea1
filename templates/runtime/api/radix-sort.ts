/**
 * Sorts `indexes` stably by `ranks[index]`: a radix sort over the range that the ranks really have,
 * up to 11 bits a pass.
 */
export function sortByRank(indexes: Int32Array, ranks: Int32Array): Int32Array {
  const { length } = indexes;
  let least = ranks[0] ?? 0;
  let most = least;
  for (let at = 1; at < length; at++) {
    least = Math.min(least, ranks[at] ?? 0);
    most = Math.max(most, ranks[at] ?? 0);
  }
  const bits = 32 - Math.clz32(most - least);
  if (bits === 0) return indexes;
  const width = Math.ceil(
    bits / Math.ceil(bits / Math.min(Math.max(32 - Math.clz32(length), 4), 11)),
  );
  const mask = (1 << width) - 1;
  const starts = new Int32Array(mask + 1);
  let from = indexes;
  let to: Int32Array = new Int32Array(length);
  for (let shift = 0; shift < bits; shift += width) {
    starts.fill(0);
    for (let at = 0; at < length; at++) {
      const digit = (((ranks[at] ?? 0) - least) >>> shift) & mask;
      starts[digit] = (starts[digit] ?? 0) + 1;
    }
    for (let digit = 0, start = 0; digit <= mask; digit++) {
      const count = starts[digit] ?? 0;
      starts[digit] = start;
      start += count;
    }
    for (let at = 0; at < length; at++) {
      const index = from[at] ?? 0;
      const digit = (((ranks[index] ?? 0) - least) >>> shift) & mask;
      const place = starts[digit] ?? 0;
      starts[digit] = place + 1;
      to[place] = index;
    }
    [from, to] = [to, from];
  }
  return from;
}
