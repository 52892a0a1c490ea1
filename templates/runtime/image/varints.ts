import type { ByteSink } from "../formats/byte-sink.ts";
import type { ByteSource } from "../formats/byte-source.ts";

// A varint has seven bits in each byte, the lowest first. The top bit says that another byte follows.

export function writeVarint(sink: ByteSink, value: number): void {
  for (let rest = value; ; rest >>>= 7) {
    const at = sink.extend(1);
    sink.bytes[at] = rest < 0x80 ? rest : rest | 0x80;
    if (rest < 0x80) return;
  }
}

/** Puts a varint before what was written since one byte was left for it `at`. */
export const insertVarint = (sink: ByteSink, at: number, value: number): void => {
  if (value < 0x80) sink.bytes[at] = value;
  else insertLongVarint(sink, at, value);
};

function insertLongVarint(sink: ByteSink, at: number, value: number): void {
  const more = Math.floor((31 - Math.clz32(value)) / 7);
  const end = sink.extend(more);
  sink.bytes.copyWithin(at + 1 + more, at + 1, end);
  sink.length = at;
  writeVarint(sink, value);
  sink.length = end + more;
}

export const readVarint = (source: ByteSource): number => {
  let value = 0;
  for (let shift = 0; shift < 32; shift += 7) {
    const byte = source.bytes[source.take(1)] ?? 0;
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return value >>> 0;
  }
  return source.fail("a length has no end");
};
