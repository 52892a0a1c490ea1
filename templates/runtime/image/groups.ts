import type { ByteSource } from "../formats/byte-source.ts";
import { type GatheringCodec, GatheringWriter } from "./gathering-writer.ts";
import type { PackedImage } from "./image.ts";
import { readVarint, writeVarint } from "./varints.ts";
import { imageLimit, MOST_IMAGE_ENTRIES } from "./writer.ts";

// A multimap's record has a group in the place of a value: the number of pairs before it, the number of its
// values after the first, the offset of each of those, and then all its values.

export class GroupWriter<Key, Value> {
  readonly groups: GatheringWriter<Key, Value[]>;
  pairCount: number = 0;

  constructor(codec: GatheringCodec<Key, Value>) {
    let before = 0;
    this.groups = new GatheringWriter({
      ...codec,
      writeValue(sink, values: Value[], strings) {
        writeVarint(sink, before);
        writeVarint(sink, values.length - 1);
        const offsets = sink.extend((values.length - 1) * 4);
        values.forEach((value, index) => {
          if (index > 0) sink.view.setUint32(offsets + (index - 1) * 4, sink.length, true);
          codec.writeValue?.(sink, value, strings);
        });
        before += values.length;
      },
    });
  }

  add(key: Key, value: Value): void {
    if (++this.pairCount > MOST_IMAGE_ENTRIES)
      throw new RangeError(`${this.groups.codec.owner}: ${imageLimit}`);
    this.groups.add(key, [value])?.[1].push(value);
  }

  finish(): Uint8Array {
    return this.groups.finish();
  }
}

export const countInGroup = (image: PackedImage, record: number): number => {
  const source = image.atValue(record);
  readVarint(source);
  const more = readVarint(source);
  // A count that damage has raised allocates nothing.
  source.take(more * 4);
  return more + 1;
};

/** The source, at one of the record's values. */
export const atValueInGroup = (image: PackedImage, record: number, index: number): ByteSource => {
  const source = image.atValue(record);
  readVarint(source);
  const offsets = source.take(readVarint(source) * 4);
  if (index > 0) source.position = source.view.getUint32(offsets + (index - 1) * 4, true);
  return source;
};

/** `position` may be the number of records. */
export const pairsBeforeRecord = (image: PackedImage, position: number): number => {
  if (position === 0) return 0;
  const record = image.recordAt(position - 1);
  return readVarint(image.atValue(record)) + countInGroup(image, record);
};
