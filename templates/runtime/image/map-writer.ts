import type { ByteSource } from "../formats/byte-source.ts";
import { PackedImage } from "./image.ts";
import { type ImageCodec, ImageWriter } from "./writer.ts";

export interface MapCodec<Key, Value> extends ImageCodec<Key, Value> {
  readKey(source: ByteSource): Key;
  readValue(source: ByteSource): Value;
}

/** As `Map` does, it keeps the place and the spelling of a repeated key, and takes the later value. */
export class MapWriter<Key, Value> extends ImageWriter<Key, Value> {
  readonly mapCodec: MapCodec<Key, Value>;
  /** The later values, by the number of the entry. */
  readonly replaced: Map<number, Value> = new Map();

  constructor(codec: MapCodec<Key, Value>) {
    super(codec);
    this.mapCodec = codec;
  }

  set(key: Key, value: Value): void {
    const entry = this.add(key, value);
    if (entry >= 0) this.replaced.set(entry, value);
  }

  override finish(): Uint8Array {
    const { mapCodec: codec, replaced } = this;
    const bytes = super.finish();
    if (replaced.size === 0) return bytes;
    // Later records may refer to the strings of a value that was replaced, so all are written anew.
    const image = new PackedImage(codec.owner, bytes);
    const writer = new ImageWriter(codec);
    for (let entry = 0; entry < image.size; entry++) {
      const record = image.recordAt(entry);
      writer.add(
        codec.readKey(image.atKey(record)),
        replaced.has(entry)
          ? (replaced.get(entry) as Value)
          : codec.readValue(image.atValue(record)),
      );
    }
    return writer.finish();
  }
}
