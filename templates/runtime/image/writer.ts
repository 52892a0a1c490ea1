import { ByteSink, writeInt32, writeSpan } from "../formats/byte-sink.ts";
import { murmur3 } from "../hashing/murmur3.ts";
import { holdsForm } from "./image.ts";
import {
  hashOfForm,
  homeSlot,
  IMAGE_HEADER_BYTES,
  IMAGE_MAGIC,
  IMAGE_VERSION,
  offsetBitsFor,
} from "./layout.ts";
import type { StringOffsets } from "./strings.ts";
import { writeVarint } from "./varints.ts";

/** An image as far as it is written, and the form of the key that was added last. */
export interface ImageDraft {
  readonly sink: ByteSink;
  readonly form: ByteSink;
  readonly strings: StringOffsets;
}

/** How the entries of one table are written to an image. */
export interface ImageCodec<Key, Value> {
  readonly owner: string;
  readonly fingerprint: bigint;
  /** Writes the bytes that equal keys share. */
  writeForm(sink: ByteSink, key: Key): void;
  /** Absent where the form always spells the key. */
  addSpelling?(draft: ImageDraft, record: number, key: Key): void;
  writeValue?(sink: ByteSink, value: Value, strings: StringOffsets): void;
}

export const MOST_IMAGE_ENTRIES = 16777216;
export const MOST_IMAGE_BYTES = 1073741824;
export const imageLimit = "an image holds at most 16,777,216 entries and 1 GiB";

/** A third of the slots stay empty, so that a search for a missing key soon ends. */
const slotCountFor = (size: number): number => size + (size >> 1) + 1;

/** Packs entries that are known to fit. */
export class ImageWriter<Key, Value> {
  readonly codec: ImageCodec<Key, Value>;
  readonly sink: ByteSink = new ByteSink(1024);
  readonly form: ByteSink = new ByteSink(256);
  readonly strings: StringOffsets = new Map();
  /** For each entry: where its record and its form start, and its hash. */
  readonly entries: ByteSink = new ByteSink(256);
  /** The number of an entry plus one, or 0. It finds repeated keys. */
  index: Int32Array = new Int32Array(16);
  size: number = 0;

  constructor(codec: ImageCodec<Key, Value>) {
    this.codec = codec;
    this.sink.extend(IMAGE_HEADER_BYTES);
  }

  /** Gives -1, or if the key is there already, changes nothing and gives the number of its entry. */
  add(key: Key, value: Value): number {
    const { codec, sink, form, entries, index } = this;
    form.length = 0;
    codec.writeForm(form, key);
    const hash = hashOfForm(form);
    let slot = hash & (index.length - 1);
    for (; index[slot] !== 0; slot = (slot + 1) & (index.length - 1)) {
      const entry = (index[slot] ?? 0) - 1;
      if (this.hashOf(entry) !== hash) continue;
      // No form starts with another, so their lengths need not be compared.
      const start = this.formOf(entry);
      if (start + form.length <= sink.length && holdsForm(sink.view, start, form)) return entry;
    }
    const record = sink.length;
    writeInt32(entries, record);
    writeVarint(sink, form.length * 2);
    writeInt32(entries, sink.length);
    writeInt32(entries, hash);
    writeSpan(sink, form.bytes, 0, form.length);
    codec.addSpelling?.(this, record, key);
    codec.writeValue?.(sink, value, this.strings);
    index[slot] = ++this.size;
    if (this.size > MOST_IMAGE_ENTRIES || this.byteLength() > MOST_IMAGE_BYTES)
      throw new RangeError(`${codec.owner}: ${imageLimit}`);
    if (this.size * 2 > index.length) this.growIndex();
    return -1;
  }

  recordOf(entry: number): number {
    return this.entries.view.getInt32(entry * 12, true);
  }

  formOf(entry: number): number {
    return this.entries.view.getInt32(entry * 12 + 4, true);
  }

  hashOf(entry: number): number {
    return this.entries.view.getInt32(entry * 12 + 8, true);
  }

  growIndex(): void {
    const index = new Int32Array(this.index.length * 2);
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.hashOf(entry) & (index.length - 1);
      while (index[slot] !== 0) slot = (slot + 1) & (index.length - 1);
      index[slot] = entry + 1;
    }
    this.index = index;
  }

  byteLength(): number {
    return (Math.ceil(this.sink.length / 4) + this.size + slotCountFor(this.size) + 1) * 4;
  }

  finish(): Uint8Array {
    const { sink, size } = this;
    const [length, slotCount] = [this.byteLength(), slotCountFor(size)];
    const slotsAt = length - 4 - slotCount * 4;
    const bytes = new Uint8Array(length);
    const view = new DataView(bytes.buffer);
    bytes.set(sink.bytes.subarray(0, sink.length));
    view.setUint32(0, IMAGE_MAGIC, true);
    view.setUint32(4, IMAGE_VERSION, true);
    view.setBigUint64(8, this.codec.fingerprint, true);
    view.setUint32(16, length, true);
    view.setUint32(20, size, true);
    view.setUint32(24, slotCount, true);
    for (let entry = 0; entry < size; entry++) {
      const [record, hash] = [this.recordOf(entry), this.hashOf(entry)];
      view.setUint32(slotsAt - (size - entry) * 4, record, true);
      let slot = homeSlot(hash, slotCount);
      while (view.getInt32(slotsAt + slot * 4) !== 0) slot = (slot + 1) % slotCount;
      view.setInt32(slotsAt + slot * 4, (hash << offsetBitsFor(length)) | record, true);
    }
    view.setInt32(length - 4, murmur3(view, length - 4), true);
    return bytes;
  }
}
