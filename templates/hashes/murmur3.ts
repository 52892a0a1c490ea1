import { code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes, rotateLeft } from "./over-bytes.ts";

const scramble = helper(
  "murmurScramble",
  (name) => code`
  function ${name}(word: number): number {
    const product = Math.imul(word, 0xcc9e2d51);
    return Math.imul(${rotateLeft(code`product`, 15)}, 0x1b873593);
  }`,
);

export const murmur3Digest = helper(
  "murmur3",
  (name) => code`
  /** MurmurHash3 x86_32 with seed 0, of the first \`length\` bytes. */
  function ${name}(view: DataView, length: number): number {
    const tailStart = length - (length % 4);
    let hash = 0;
    for (let at = 0; at < tailStart; at += 4) {
      hash ^= ${scramble}(view.getInt32(at, true));
      hash = (Math.imul(${rotateLeft(code`hash`, 13)}, 5) + 0xe6546b64) | 0;
    }
    let tail = 0;
    for (let at = length - 1; at >= tailStart; at--) tail = (tail << 8) | view.getUint8(at);
    hash ^= ${scramble}(tail) ^ length;
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return hash ^ (hash >>> 16);
  }`,
);

export const murmur3: Hasher = {
  seeded: false,
  body: (input) => overBytes(input, code`${murmur3Digest}(sink.view, sink.length)`),
};
