/** MurmurHash3 x86_32 with seed 0, of the first `length` bytes. */
export function murmur3(view: DataView, length: number): number {
  const tailStart = length - (length % 4);
  let hash = 0;
  // With no calls and only signed constants, since an image is checked before the engine has compiled anything.
  for (let at = 0; at < tailStart; at += 4) {
    const product = Math.imul(view.getInt32(at, true), -0x3361d2af);
    hash ^= Math.imul((product << 15) | (product >>> 17), 0x1b873593);
    hash = (Math.imul((hash << 13) | (hash >>> 19), 5) - 0x19ab949c) | 0;
  }
  let tail = 0;
  for (let at = length - 1; at >= tailStart; at--) tail = (tail << 8) | view.getUint8(at);
  tail = Math.imul(tail, -0x3361d2af);
  hash ^= Math.imul((tail << 15) | (tail >>> 17), 0x1b873593) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
