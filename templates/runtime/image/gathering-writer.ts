import { type ImageCodec, ImageWriter } from "./writer.ts";

export interface GatheringCodec<Key, Value> extends ImageCodec<Key, Value> {
  /** Absent if the keys stay in the order in which they came. */
  compare?(left: Key, right: Key): number;
}

/** Keeps the entries until it has them all, since a record's place or its value depends on later ones. */
export class GatheringWriter<Key, Value> {
  readonly codec: GatheringCodec<Key, Value>;
  /** It only finds repeated keys. */
  readonly forms: ImageWriter<Key, undefined>;
  readonly entries: [Key, Value][] = [];

  constructor(codec: GatheringCodec<Key, Value>) {
    this.codec = codec;
    this.forms = new ImageWriter({
      owner: codec.owner,
      fingerprint: codec.fingerprint,
      writeForm: (sink, key) => codec.writeForm(sink, key),
    });
  }

  /** If the key is there already, it changes nothing and gives that entry. */
  add(key: Key, value: Value): [Key, Value] | undefined {
    const earlier = this.forms.add(key, undefined);
    if (earlier >= 0) return this.entries[earlier];
    this.entries.push([key, value]);
    return undefined;
  }

  set(key: Key, value: Value): void {
    const earlier = this.add(key, value);
    if (earlier) earlier[1] = value;
  }

  finish(): Uint8Array {
    const { codec, entries } = this;
    if (codec.compare) entries.sort((left, right) => codec.compare?.(left[0], right[0]) ?? 0);
    const writer = new ImageWriter(codec);
    for (const [key, value] of entries) writer.add(key, value);
    return writer.finish();
  }
}
