import type { ByteSink } from "../formats/byte-sink.ts";
import { holdsForm } from "./image.ts";
import type { StringOffsets } from "./strings.ts";
import type { ImageDraft } from "./writer.ts";

/** Gives the record that is being written the key as it is spelled, unless its form is that already. */
export function addSpelling<Key>(
  { sink, form, strings }: ImageDraft,
  record: number,
  key: Key,
  writeKey: (sink: ByteSink, key: Key, strings?: StringOffsets) => void,
): void {
  const start = sink.length;
  writeKey(sink, key);
  const isSpelled = sink.length - start === form.length && holdsForm(sink.view, start, form);
  sink.length = start;
  if (isSpelled) return;
  // The lowest bit of a record says that a spelling follows its form.
  sink.view.setUint8(record, sink.view.getUint8(record) | 1);
  sink.extend(4);
  writeKey(sink, key, strings);
  sink.view.setUint32(start, sink.length - start - 4, true);
}
