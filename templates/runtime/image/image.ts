import { checkOptions, misfit } from "../api/errors.ts";
import type { ByteSink } from "../formats/byte-sink.ts";
import { ByteSource } from "../formats/byte-source.ts";
import { murmur3 } from "../hashing/murmur3.ts";
import { isBytes } from "../values/bytes.ts";
import { isLost, lostError } from "../values/lost-buffers.ts";
import {
  hashOfForm,
  homeSlot,
  IMAGE_HEADER_BYTES,
  IMAGE_MAGIC,
  IMAGE_VERSION,
  offsetBitsFor,
} from "./layout.ts";
import { readVarint } from "./varints.ts";

/** Reads an image where it lies. A record is known by its offset, and no damage makes a loop endless. */
export class PackedImage {
  readonly size: number;
  readonly view: DataView;
  readonly source: ByteSource;
  readonly slotCount: number;
  readonly slotsAt: number;
  readonly offsetBits: number;

  constructor(subject: string, bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = this.view.getUint32(20, true);
    this.slotCount = this.view.getUint32(24, true);
    this.slotsAt = bytes.length - 4 - this.slotCount * 4;
    this.offsetBits = offsetBitsFor(bytes.length);
    const recordsEnd = this.slotsAt - this.size * 4;
    this.source = new ByteSource(subject, bytes.subarray(0, recordsEnd));
    if (recordsEnd < IMAGE_HEADER_BYTES + this.size || this.slotCount <= this.size)
      this.source.fail("its counts do not fit its length");
  }

  /** The record of the key whose normal form is in `form`, or -1. */
  find(form: ByteSink): number {
    const { view, source, slotCount, slotsAt, offsetBits } = this;
    const { length } = form;
    const hash = hashOfForm(form);
    let slot = homeSlot(hash, slotCount);
    for (let left = slotCount; left > 0; left--) {
      const word = view.getInt32(slotsAt + slot * 4, true);
      if (word === 0) break;
      const record = word ^ (hash << offsetBits);
      if (record >>> offsetBits === 0) {
        source.position = record;
        if (readVarint(source) >>> 1 === length && holdsForm(view, source.take(length), form))
          return record;
      }
      if (++slot === slotCount) slot = 0;
    }
    return -1;
  }

  /** The record that comes after so many others. */
  recordAt(index: number): number {
    return this.view.getUint32(this.slotsAt - (this.size - index) * 4, true);
  }

  /** The source, at the record's key as it was spelled. */
  atKey(record: number): ByteSource {
    const { source } = this;
    source.position = record;
    const head = readVarint(source);
    if (head & 1) source.take((head >>> 1) + 4);
    return source;
  }

  atValue(record: number): ByteSource {
    const { source } = this;
    source.position = record;
    const head = readVarint(source);
    source.take(head >>> 1);
    if (head & 1) source.take(source.view.getUint32(source.take(4), true));
    return source;
  }
}

export const holdsForm = (view: DataView, start: number, form: ByteSink): boolean => {
  const { length } = form;
  let at = 0;
  for (; at + 4 <= length; at += 4)
    if (view.getInt32(start + at, true) !== form.view.getInt32(at, true)) return false;
  for (; at < length; at++) if (view.getUint8(start + at) !== form.bytes[at]) return false;
  return true;
};

/** A plain view, since a Buffer would slow the code that reads both. */
function bytesOfImage(subject: string, given: Uint8Array | ArrayBufferLike): Uint8Array {
  if (/^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(given)))
    return new Uint8Array(given as ArrayBufferLike, 0, given.byteLength);
  if (!isBytes(given))
    throw misfit(`${subject} must be a Uint8Array, an ArrayBuffer or a SharedArrayBuffer`, given);
  if (isLost(given)) throw lostError(subject);
  const { buffer, byteOffset, length } = given as Uint8Array;
  return new Uint8Array(buffer, byteOffset, length);
}

export interface OpenOptions {
  /** `false` skips the check of every byte, for bytes that are known to be whole. */
  readonly checksum?: boolean | undefined;
}

export function openImage(
  owner: string,
  given: Uint8Array | ArrayBufferLike,
  fingerprint: bigint,
  options: OpenOptions = {},
): PackedImage {
  checkOptions(owner, options, ["checksum"]);
  const { checksum = true } = options;
  if (typeof checksum !== "boolean") throw misfit(`${owner}: checksum must be a boolean`, checksum);
  const subject = `${owner}: the image`;
  const bytes = bytesOfImage(subject, given);
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const refuse = (fault: string): never => {
    throw new RangeError(`${subject} ${fault}`);
  };
  if (length >= 4 && view.getUint32(0, true) !== IMAGE_MAGIC)
    throw new RangeError(`${owner}: these bytes are not an image`);
  const version = length < 8 ? IMAGE_VERSION : view.getUint32(4, true);
  if (version > IMAGE_VERSION) refuse(`has format version ${version}, which needs a newer monocon`);
  if (length < IMAGE_HEADER_BYTES + 4 || length < view.getUint32(16, true))
    refuse(`is truncated: it ends after ${length} bytes`);
  if (version === 0) refuse("is corrupt: its format version is 0");
  if (length > view.getUint32(16, true)) refuse("is corrupt: it is longer than it says");
  if (checksum && view.getInt32(length - 4, true) !== murmur3(view, length - 4))
    refuse("is corrupt: its checksum is wrong");
  if (view.getBigUint64(8, true) !== fingerprint)
    refuse("is of another schema: its kind, order, types or identity differ");
  return new PackedImage(subject, bytes);
}
