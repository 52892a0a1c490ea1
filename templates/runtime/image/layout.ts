import type { ByteSink } from "../formats/byte-sink.ts";
import { fnv1a } from "../hashing/fnv1a.ts";

// What the writer and the reader of an image agree on. It is a stored format, and must never change.

/** "MNCI" */
export const IMAGE_MAGIC = 0x49434e4d;
export const IMAGE_VERSION = 1;
export const IMAGE_HEADER_BYTES = 28;

/** The hash of a form is 32-bit FNV-1a, which can be worked out a byte at a time, and then spread. */
export const FNV_BASIS = 0x811c9dc5;

export const withByte = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x01000193);

export const spreadHash = (hash: number): number => {
  const product = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return product ^ (product >>> 13);
};

export const hashOfForm = (form: ByteSink): number => spreadHash(fnv1a(form));

/** Where the search for a hash starts. The product is exact. */
export const homeSlot = (hash: number, slotCount: number): number =>
  ((hash >>> 4) * slotCount * 2 ** -28) | 0;

/** A slot has a record's offset in so many low bits, and the hash's low bits above them. */
export const offsetBitsFor = (imageBytes: number): number => 32 - Math.clz32(imageBytes);
