import { scratchInt64, scratchWords, highWordAt, scratchFloat64 } from "../tables/bits.ts";

/** Folds one word into a hash. The shift brings the product's well-mixed high bits down. */
export const mix = (hash: number, word: number): number => {
  const product = Math.imul(hash ^ word, 0x9e3779b1 | 0);
  return product ^ (product >>> 15);
};

/** Two code units as one word. A product carries no bit downwards, so the highest bits also go to the lowest. */
export const mixPair = (hash: number, first: number, second: number): number =>
  mix(hash, (first ^ (second >>> 8)) | (second << 16));

/** A last round, so that keys with a pattern spread as well as random ones. */
export const finishHash = (hash: number): number => {
  const product = Math.imul(hash, 0x735a2d97);
  return product ^ (product >>> 16);
};

export function mixBigInt(hash: number, value: bigint): number {
  scratchInt64[0] = value;
  return mix(mix(hash, scratchWords[1 - highWordAt] ?? 0), scratchWords[highWordAt] ?? 0);
}

export function mixBytes(hash: number, bytes: Uint8Array): number {
  hash = mix(hash, bytes.length);
  let word = 0;
  for (let i = 0; i < bytes.length; i++) {
    word = (word << 8) | (bytes[i] ?? 0);
    if (i % 4 === 3) hash = mix(hash, word);
  }
  return mix(hash, word);
}

/** A 32-bit integer stays as it is. Of a fraction or a larger number, all the bits count. */
export function toHashWord(hash: number): number {
  if ((hash | 0) === hash || hash >>> 0 === hash || Number.isNaN(hash)) return hash | 0;
  scratchFloat64[0] = hash;
  return Math.imul(scratchWords[0] ?? 0, 0x01000193) ^ (scratchWords[1] ?? 0);
}

/** Folds bytes into a hash, four at a time. */
export const mixSpan = (hash: number, bytes: Uint8Array, start: number, end: number): number => {
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const low = (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);
    hash = mix(hash, low | ((bytes[at + 2] ?? 0) << 16) | ((bytes[at + 3] ?? 0) << 24));
  }
  // The length leads the last few bytes.
  let tail = end - start;
  for (; at < end; at++) tail = (tail << 8) | (bytes[at] ?? 0);
  return mix(hash, tail);
};
