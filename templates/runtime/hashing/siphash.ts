import { ByteSink } from "../formats/byte-sink.ts";

/** HalfSipHash-2-4 with a 32-bit result: the member of the family made for 32-bit arithmetic. */
export function halfSipHash({ view, length }: ByteSink, key: Int32Array): number {
  let v0 = key[0] ?? 0;
  let v1 = key[1] ?? 0;
  let v2 = v0 ^ 0x6c796765;
  let v3 = v1 ^ 0x74656462;
  const words = length >>> 2;
  let tail = 0;
  for (let at = length - 1; at >= words * 4; at--) tail = (tail << 8) | view.getUint8(at);
  // One step for each whole word, one for the tail with the length, and one to finish.
  for (let step = 0; step <= words + 1; step++) {
    const finishing = step > words;
    const word =
      step < words ? view.getInt32(step * 4, true) : finishing ? 0 : tail | (length << 24);
    v3 ^= word;
    if (finishing) v2 ^= 0xff;
    for (let rounds = finishing ? 4 : 2; rounds > 0; rounds--) {
      v0 = (v0 + v1) | 0;
      v1 = ((v1 << 5) | (v1 >>> 27)) ^ v0;
      v0 = (v0 << 16) | (v0 >>> 16);
      v2 = (v2 + v3) | 0;
      v3 = ((v3 << 8) | (v3 >>> 24)) ^ v2;
      v0 = (v0 + v3) | 0;
      v3 = ((v3 << 7) | (v3 >>> 25)) ^ v0;
      v2 = (v2 + v1) | 0;
      v1 = ((v1 << 13) | (v1 >>> 19)) ^ v2;
      v2 = (v2 << 16) | (v2 >>> 16);
    }
    v0 ^= word;
  }
  return v1 ^ v3;
}
