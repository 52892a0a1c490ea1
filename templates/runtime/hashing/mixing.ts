import {
  scratchInt64,
  scratchWords,
  highWordAt,
  scratchFloat32,
  scratchFloat64,
} from "../tables/bits.ts";

/**
 * Folds one word into a hash. Under a fixed factor, flipping a word's top bit would flip a known bit, which the
 * next word could flip back. Here the factor is the high half of what is multiplied, and that is as unknown as
 * the seed. Two words give products that differ by a multiple of 15 unknown bits: of the low half if the words
 * differ in the high one, and otherwise of the high half. So the next word cannot be chosen to cancel that.
 * The seed joins each round, or else a long run of chosen words could drive any hash to a known one.
 */
export const mix = (hash: number, seed: number, word: number): number => {
  const joined = hash ^ (word ^ (seed << 1));
  return Math.imul(joined, (joined >>> 15) | -0x61c9ffff);
};

/** A last round, so that keys with a pattern spread as well as random ones. */
export const finishHash = (hash: number): number => {
  const product = Math.imul(hash ^ (hash >>> 15), 0x735a2d97);
  return product ^ (product >>> 16);
};

const mixScratch = (hash: number, seed: number): number =>
  mix(mix(hash, seed, scratchWords[1 - highWordAt] ?? 0), seed, scratchWords[highWordAt] ?? 0);

export function mixBigInt(hash: number, seed: number, value: bigint): number {
  scratchInt64[0] = value;
  return mixScratch(hash, seed);
}

export const mixFloat64 = (hash: number, seed: number, value: number): number => {
  // NaN has many bit patterns, and all must hash alike.
  if (Number.isNaN(value)) return mix(mix(hash, seed, -1), seed, -1);
  scratchFloat64[0] = value;
  return mixScratch(hash, seed);
};

export const mixFloat32 = (hash: number, seed: number, value: number): number => {
  // NaN has many bit patterns, and all must hash alike.
  if (Number.isNaN(value)) return mix(hash, seed, -1);
  scratchFloat32[0] = value;
  return mix(hash, seed, scratchWords[0] ?? 0);
};

/** A 32-bit integer stays as it is. Of a fraction or a larger number, all the bits count. */
export function toHashWord(hash: number): number {
  if ((hash | 0) === hash || hash >>> 0 === hash || Number.isNaN(hash)) return hash | 0;
  scratchFloat64[0] = hash;
  return Math.imul(scratchWords[0] ?? 0, 0x01000193) ^ (scratchWords[1] ?? 0);
}

/** Folds in bytes, four at a time. Their number comes first, so that neighbours cannot shift into each other. */
export const mixSpan = (
  hash: number,
  seed: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): number => {
  hash = mix(hash, seed, end - start);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const low = (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);
    hash = mix(hash, seed, low | ((bytes[at + 2] ?? 0) << 16) | ((bytes[at + 3] ?? 0) << 24));
  }
  let tail = 0;
  for (; at < end; at++) tail = (tail << 8) | (bytes[at] ?? 0);
  return mix(hash, seed, tail);
};

export const mixBytes = (hash: number, seed: number, bytes: Uint8Array): number =>
  mixSpan(hash, seed, bytes, 0, bytes.length);
