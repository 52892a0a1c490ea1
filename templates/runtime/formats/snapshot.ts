import { ByteSink } from "./byte-sink.ts";
import { ByteSource } from "./byte-source.ts";
import { isBytes } from "../values/bytes.ts";
import { isLost, lostError } from "../values/lost-buffers.ts";
import { murmur3 } from "../hashing/murmur3.ts";

const HEADER_BYTES = 28;

export function beginSnapshot(expectedBytes: number): ByteSink {
  const sink = new ByteSink(expectedBytes + 32);
  sink.extend(HEADER_BYTES);
  return sink;
}

const CHECKSUM_BYTES = 4;

const VERSION = 1;

/** Fills in the header and adds the checksum. */
export function sealSnapshot(sink: ByteSink, fingerprint: bigint, count: number): Uint8Array {
  const end = sink.extend(CHECKSUM_BYTES);
  const { bytes, view, length } = sink;
  view.setUint32(0, 0x4e434e4d, true); // "MNCN"
  view.setUint32(4, VERSION, true);
  view.setBigUint64(8, fingerprint, true);
  view.setBigUint64(16, BigInt(length), true);
  view.setUint32(24, count, true);
  view.setInt32(end, murmur3(view, end), true);
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** Checks the envelope, and that the bytes can hold as many items as it claims, before anything is allocated. */
export function openSnapshot(
  owner: string,
  bytes: Uint8Array,
  fingerprint: bigint,
  leastItemBytes: number,
): [ByteSource, number] {
  if (!isBytes(bytes)) throw new TypeError(`${owner}: a snapshot must be a Uint8Array`);
  const subject = `${owner}: the snapshot`;
  const { length } = bytes;
  if (length === 0 && isLost(bytes)) throw lostError(subject);
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  if (length >= 4 && view.getUint32(0, true) !== 0x4e434e4d)
    throw new RangeError(`${owner}: these bytes are not a snapshot`);
  const version = length < 8 ? VERSION : view.getUint32(4, true);
  if (version > VERSION)
    throw new RangeError(`${subject} has format version ${version}, which needs a newer monocon`);
  const claimed = length < 32 ? Infinity : view.getBigUint64(16, true);
  if (length < claimed)
    throw new RangeError(`${subject} is truncated: it ends after ${length} bytes`);
  const end = length - CHECKSUM_BYTES;
  const source = new ByteSource(subject, bytes.subarray(HEADER_BYTES, end));
  if (version === 0) source.fail("its format version is 0");
  if (length > claimed) source.fail("it is longer than it says");
  if (view.getInt32(end, true) !== murmur3(view, end)) source.fail("its checksum is wrong");
  if (view.getBigUint64(8, true) !== fingerprint)
    throw new RangeError(`${subject} is of another schema: its kind, types or identity differ`);
  const count = view.getUint32(24, true);
  if (count * leastItemBytes > source.bytes.length) source.fail("it has fewer items than it says");
  return [source, count];
}

export function hasFingerprint(bytes: Uint8Array, fingerprint: bigint): boolean {
  return (
    isBytes(bytes) &&
    bytes.length >= 16 &&
    new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(8, true) === fingerprint
  );
}
