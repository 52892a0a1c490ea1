function murmurScramble(word: number): number {
  const product = Math.imul(word, 0xcc9e2d51);
  return Math.imul((product << 15) | (product >>> 17), 0x1b873593);
}

/** MurmurHash3 x86_32 with seed 0, of the first `length` bytes. */
export function murmur3(view: DataView, length: number): number {
  const tailStart = length - (length % 4);
  let hash = 0;
  for (let at = 0; at < tailStart; at += 4) {
    hash ^= murmurScramble(view.getInt32(at, true));
    hash = (Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64) | 0;
  }
  let tail = 0;
  for (let at = length - 1; at >= tailStart; at--) tail = (tail << 8) | view.getUint8(at);
  hash ^= murmurScramble(tail) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
