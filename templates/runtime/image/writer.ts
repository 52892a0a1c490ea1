import { ByteSink, writeInt32, writeSpan } from "../formats/byte-sink.ts";
import type { ByteSource } from "../formats/byte-source.ts";
import { murmur3 } from "../hashing/murmur3.ts";
import { holdsForm, PackedImage } from "./image.ts";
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

/** How the entries of one table are written to an image, and read back. */
export interface ImageCodec<Key, Value> {
  readonly owner: string;
  readonly fingerprint: bigint;
  /** Writes the bytes that equal keys share. */
  writeForm(sink: ByteSink, key: Key): void;
  /** Absent where the form always spells the key. */
  writeKey?(sink: ByteSink, key: Key, strings?: StringOffsets): void;
  writeValue?(sink: ByteSink, value: Value, strings: StringOffsets): void;
  readKey(source: ByteSource): Key;
  readValue?(source: ByteSource): Value;
}

export const MOST_IMAGE_ENTRIES = 16777216;
export const MOST_IMAGE_BYTES = 1073741824;

/** A third of the slots stay empty, so that a search for a missing key soon ends. */
const slotCountFor = (size: number): number => size + (size >> 1) + 1;

/** Packs entries that are known to fit. */
export class ImageWriter<Key, Value> {
  readonly codec: ImageCodec<Key, Value>;
  readonly sink: ByteSink = new ByteSink(1024);
  readonly form: ByteSink = new ByteSink(256);
  readonly spelling: ByteSink = new ByteSink(256);
  readonly strings: StringOffsets = new Map();
  /** For each entry: where its record and its form start, and its hash. */
  readonly entries: ByteSink = new ByteSink(256);
  /** The later values of repeated keys, by the number of the entry. */
  readonly replaced: Map<number, Value> = new Map();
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
      if (this.wordOf(entry, 2) !== hash) continue;
      // No form starts with another, so their lengths need not be compared.
      const start = this.wordOf(entry, 1);
      if (start + form.length <= sink.length && holdsForm(sink.view, start, form)) return entry;
    }
    const isRespelled = this.isRespelled(key);
    writeInt32(entries, sink.length);
    writeVarint(sink, form.length * 2 + Number(isRespelled));
    writeInt32(entries, sink.length);
    writeInt32(entries, hash);
    writeSpan(sink, form.bytes, 0, form.length);
    if (isRespelled) {
      const at = sink.extend(4);
      codec.writeKey?.(sink, key, this.strings);
      sink.view.setUint32(at, sink.length - at - 4, true);
    }
    codec.writeValue?.(sink, value, this.strings);
    index[slot] = ++this.size;
    if (this.size > MOST_IMAGE_ENTRIES || this.byteLength() > MOST_IMAGE_BYTES)
      throw new RangeError(`${codec.owner}: an image holds at most 16,777,216 entries and 1 GiB`);
    if (this.size * 2 > index.length) this.growIndex();
    return -1;
  }

  /** As `Map` does, it keeps the place and the spelling of a repeated key, and takes the value. */
  set(key: Key, value: Value): void {
    const entry = this.add(key, value);
    if (entry >= 0) this.replaced.set(entry, value);
  }

  finish(): Uint8Array {
    const { codec, replaced } = this;
    const bytes = this.seal();
    if (replaced.size === 0 || !codec.readValue) return bytes;
    // Later records may refer to the strings of a value that was replaced, so all are written anew.
    const draft = new PackedImage(codec.owner, bytes);
    const writer = new ImageWriter(codec);
    for (let entry = 0; entry < draft.size; entry++) {
      const record = draft.recordAt(entry);
      writer.add(
        codec.readKey(draft.atKey(record)),
        replaced.has(entry)
          ? (replaced.get(entry) as Value)
          : codec.readValue(draft.atValue(record)),
      );
    }
    return writer.seal();
  }

  wordOf(entry: number, position: number): number {
    return this.entries.view.getInt32(entry * 12 + position * 4, true);
  }

  isRespelled(key: Key): boolean {
    const { codec, form, spelling } = this;
    if (!codec.writeKey) return false;
    spelling.length = 0;
    codec.writeKey(spelling, key);
    return spelling.length !== form.length || !holdsForm(spelling.view, 0, form);
  }

  growIndex(): void {
    const index = new Int32Array(this.index.length * 2);
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.wordOf(entry, 2) & (index.length - 1);
      while (index[slot] !== 0) slot = (slot + 1) & (index.length - 1);
      index[slot] = entry + 1;
    }
    this.index = index;
  }

  byteLength(): number {
    return (Math.ceil(this.sink.length / 4) + this.size + slotCountFor(this.size) + 1) * 4;
  }

  seal(): Uint8Array {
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
      const [record, hash] = [this.wordOf(entry, 0), this.wordOf(entry, 2)];
      view.setUint32(slotsAt - (size - entry) * 4, record, true);
      let slot = homeSlot(hash, slotCount);
      while (view.getInt32(slotsAt + slot * 4) !== 0) slot = (slot + 1) % slotCount;
      view.setInt32(slotsAt + slot * 4, (hash << offsetBitsFor(length)) | record, true);
    }
    view.setInt32(length - 4, murmur3(view, length - 4), true);
    return bytes;
  }
}
