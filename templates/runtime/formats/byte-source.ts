import { decodeUtf8, encodeText } from "../text/utf8.ts";

/** Reads little-endian bytes in order, and never past their end. */
export class ByteSource {
  readonly subject: string;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  position: number = 0;

  constructor(subject: string, bytes: Uint8Array) {
    this.subject = subject;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Steps over `count` bytes and returns where they start. */
  take(count: number): number {
    const start = this.position;
    if (count > this.bytes.length - start) this.fail("it ends inside a value");
    this.position = start + count;
    return start;
  }

  fail(reason: string): never {
    throw new RangeError(`${this.subject} is corrupt: ${reason}`);
  }
}

export function readFlag(source: ByteSource): boolean {
  const flag = source.view.getUint8(source.take(1));
  if (flag > 1) source.fail("a flag is neither 0 nor 1");
  return flag === 1;
}

/** A count of things that take at least a byte each, so that a false one allocates nothing. */
export function readLength(source: ByteSource): number {
  const length = source.view.getUint32(source.take(4), true);
  if (length > source.bytes.length - source.position) source.fail("a length runs past its end");
  return length;
}

export function readInt53(source: ByteSource): number {
  const at = source.take(8);
  const value = source.view.getUint32(at, true) + source.view.getInt32(at + 4, true) * 2 ** 32;
  if (!Number.isSafeInteger(value)) source.fail("an integer is too large");
  return value;
}

export function readBytes(source: ByteSource, length: number): Uint8Array {
  const start = source.take(length);
  return new Uint8Array(source.bytes.subarray(start, start + length));
}

export function readText(source: ByteSource): string {
  const length = readLength(source);
  const start = source.take(length);
  const text = decodeUtf8(source.bytes, start, length);
  let ascii = true;
  for (let i = 0; i < length && ascii; i++) ascii = (source.bytes[start + i] ?? 0) < 0x80;
  if (ascii) return text;
  // Malformed bytes do not survive a round trip.
  const again = new Uint8Array(length);
  if (
    encodeText(again, 0, text) !== length ||
    again.some((byte, i) => byte !== source.bytes[start + i])
  ) {
    source.fail("a string is not UTF-8");
  }
  return text;
}
