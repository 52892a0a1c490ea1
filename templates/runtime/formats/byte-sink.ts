/** A growing run of little-endian bytes. */
export class ByteSink {
  bytes: Uint8Array;
  view: DataView;
  length: number = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Makes room for `count` more bytes and returns where they start. */
  extend(count: number): number {
    const start = this.length;
    if (start + count > this.bytes.length) {
      const bytes = new Uint8Array(Math.max(start * 2, start + count));
      bytes.set(this.bytes);
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer);
    }
    this.length = start + count;
    return start;
  }
}

let spareSink: ByteSink | undefined;

/** An empty sink. It is taken, not shared, because a user's function may need one meanwhile. */
export function borrowSink(): ByteSink {
  const sink = spareSink ?? new ByteSink(256);
  spareSink = undefined;
  sink.length = 0;
  return sink;
}

/** Keeps a sink for the next borrower, unless one large value has blown it up. */
export function returnSink(sink: ByteSink): void {
  if (sink.bytes.length <= 65536) spareSink = sink;
}

export function writeInt8(sink: ByteSink, value: number): void {
  const at = sink.extend(1);
  sink.view.setInt8(at, value);
}

export function writeInt16(sink: ByteSink, value: number): void {
  const at = sink.extend(2);
  sink.view.setInt16(at, value, true);
}

export function writeInt32(sink: ByteSink, value: number): void {
  const at = sink.extend(4);
  sink.view.setInt32(at, value, true);
}

export function writeInt64(sink: ByteSink, value: bigint): void {
  const at = sink.extend(8);
  sink.view.setBigInt64(at, value, true);
}

export function writeFloat32(sink: ByteSink, value: number): void {
  const at = sink.extend(4);
  // NaN has many bit patterns, and all must give the same bytes.
  if (!Number.isNaN(value)) sink.view.setFloat32(at, value, true);
  else sink.view.setUint32(at, 0x7fc00000, true);
}

export function writeFloat64(sink: ByteSink, value: number): void {
  const at = sink.extend(8);
  // NaN has many bit patterns, and all must give the same bytes.
  if (!Number.isNaN(value)) sink.view.setFloat64(at, value, true);
  else sink.view.setBigUint64(at, 0x7ff8000000000000n, true);
}

export function writeBytes(sink: ByteSink, bytes: Uint8Array): void {
  const at = sink.extend(bytes.length);
  sink.bytes.set(bytes, at);
}

export function writeSpan(sink: ByteSink, bytes: Uint8Array, start: number, end: number): void {
  const at = sink.extend(end - start);
  if (end - start > 64) sink.bytes.set(bytes.subarray(start, end), at);
  else for (let i = start; i < end; i++) sink.bytes[at + i - start] = bytes[i] ?? 0;
}
