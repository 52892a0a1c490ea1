import { ByteSink, borrowSink } from "../formats/byte-sink.ts";
import { ByteSource } from "../formats/byte-source.ts";
import { holdsBytes } from "../values/bytes.ts";
import { murmur3 } from "../hashing/murmur3.ts";
import { type EntryLocation, finishBytes } from "./store.ts";

/** How many elements one Redis key holds. Stored data depends on it. */
export const CHUNK = 1024;

export function locationOfElement(index: number): EntryLocation {
  return { shard: Math.floor(index / CHUNK), field: Buffer.from(String(index % CHUNK)) };
}

export function* indexes(start: number, end: number): Iterable<number> {
  for (let index = start; index < end; index++) yield index;
}

export function finishLocation(sink: ByteSink): EntryLocation {
  return { shard: murmur3(sink.view, sink.length) & 255, field: finishBytes(sink) };
}

/** A sink that holds an empty spelling. */
export function beginRecord(): ByteSink {
  const sink = borrowSink();
  sink.view.setUint32(sink.extend(4), 0);
  return sink;
}

/** Records the length of the spelling just written, or drops it if it is the field again. */
export function endSpelling(sink: ByteSink, field: Uint8Array): void {
  if (sink.length - 4 === field.length && holdsBytes(sink.bytes, 4, field)) sink.length = 4;
  sink.view.setUint32(0, sink.length - 4, true);
}

/** A source at the value in `record`, or with `field` at the key. */
export function openRecord(owner: string, record: Uint8Array, field?: Uint8Array): ByteSource {
  const source = new ByteSource(`${owner}: a stored record`, record);
  const spelling = source.view.getUint32(source.take(4), true);
  if (field === undefined) source.take(spelling);
  return field && spelling === 0 ? new ByteSource(source.subject, field) : source;
}
