import type { ByteSink } from "../formats/byte-sink.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { decodeUtf8 } from "../text/utf8.ts";
import { readVarint, writeVarint } from "./varints.ts";

// A string is a varint of twice its length, and its UTF-8. An odd varint refers to an earlier string.

/** Where each string of an image was first written. */
export type StringOffsets = Map<string, number>;

/** A shorter string takes no more room than a reference to it. */
const SHORTEST_SHARED = 4;
const MOST_REMEMBERED = 1048576;

/** Tells whether it wrote a reference. If not, the caller writes the string itself. */
export function writeReference(sink: ByteSink, text: string, strings?: StringOffsets): boolean {
  if (strings === undefined || text.length < SHORTEST_SHARED) return false;
  const offset = strings.get(text);
  if (offset !== undefined) writeVarint(sink, offset * 2 + 1);
  else {
    // This bounds the memory, and a string that is common is soon met again.
    if (strings.size === MOST_REMEMBERED) strings.clear();
    strings.set(text, sink.length);
  }
  return offset !== undefined;
}

/** An array for each length, since one call makes a string fastest. */
const spareUnits: number[][] = [];
const MOST_SPARE_UNITS = 128;

const readUtf8 = (source: ByteSource, length: number): string => {
  const start = source.take(length);
  const { bytes } = source;
  if (length > MOST_SPARE_UNITS) return decodeUtf8(bytes, start, length);
  const units = spareUnits[length] ?? new Array<number>(length).fill(0);
  spareUnits[length] = units;
  let all = 0;
  for (let i = 0; i < length; i++) {
    const byte = bytes[start + i] ?? 0;
    units[i] = byte;
    all |= byte;
  }
  return all < 0x80 ? String.fromCharCode(...units) : decodeUtf8(bytes, start, length);
};

/** A string of more bytes is decoded once for all its references, so that they take no more room than in the image. */
const LONGEST_DECODED_AGAIN = 64;

const longTexts = /* @__PURE__ */ new WeakMap<
  ByteSource,
  { readonly byStart: Map<number, string>; bytes: number }
>();

function readLongText(source: ByteSource, length: number): string {
  const known = longTexts.get(source) ?? { byStart: new Map<number, string>(), bytes: 0 };
  const start = source.position;
  let text = known.byStart.get(start);
  if (text === undefined) {
    if (known.bytes + length > source.bytes.length) source.fail("its strings overlap");
    text = readUtf8(source, length);
    known.bytes += length;
    known.byStart.set(start, text);
    longTexts.set(source, known);
  }
  return text;
}

export const readSharedText = (source: ByteSource): string => {
  const head = readVarint(source);
  if ((head & 1) === 0) return readUtf8(source, head >>> 1);
  const { position } = source;
  source.position = head >>> 1;
  const length = readVarint(source) >>> 1;
  const text =
    length > LONGEST_DECODED_AGAIN ? readLongText(source, length) : readUtf8(source, length);
  source.position = position;
  return text;
};
