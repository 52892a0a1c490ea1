import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { Seeding, Sink, TextKind } from "../shape.ts";
import { lowerAscii } from "./ascii.ts";
import { positiveZero } from "./bits.ts";
import { objectId } from "./references.ts";
import { utf8Encoder, WHOLE_STRING } from "./utf8.ts";

export const ByteSink = setup(
  "ByteSink",
  (name) => code`
  /** A growing run of little-endian bytes. */
  class ${name} {
    bytes: Uint8Array;
    view: DataView;
    length = 0;

    constructor(capacity: number) {
      this.bytes = new Uint8Array(capacity);
      this.view = new DataView(this.bytes.buffer);
    }

    /** Makes room for \`count\` more bytes and returns where they start. */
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
  }`,
);

const spareSink = setup("spareSink", (name) => code`let ${name}: ${ByteSink} | undefined;`);

export const borrowSink = helper(
  "borrowSink",
  (name) => code`
  /** An empty sink. It is taken, not shared, because a user's function may need one meanwhile. */
  function ${name}(): ${ByteSink} {
    const sink = ${spareSink} ?? new ${ByteSink}(256);
    ${spareSink} = undefined;
    sink.length = 0;
    return sink;
  }`,
);

export const returnSink = helper(
  "returnSink",
  (name) => code`
  /** Keeps a sink for the next borrower, unless one large value has blown it up. */
  function ${name}(sink: ${ByteSink}): void {
    if (sink.bytes.length <= 65536) ${spareSink} = sink;
  }`,
);

const writer = (hint: string, bytes: number, type: Code, write: Code): Code =>
  helper(
    hint,
    (name) => code`
    function ${name}(sink: ${ByteSink}, value: ${type}): void {
      const at = sink.extend(${bytes});
      ${write}
    }`,
  );

const number = code`number`;
const writeInt8 = writer("writeInt8", 1, number, code`sink.view.setInt8(at, value);`);
const writeInt16 = writer("writeInt16", 2, number, code`sink.view.setInt16(at, value, true);`);
const writeInt32 = writer("writeInt32", 4, number, code`sink.view.setInt32(at, value, true);`);
const writeInt64 = writer(
  "writeInt64",
  8,
  code`bigint`,
  code`sink.view.setBigInt64(at, value, true);`,
);
const writeFloat32 = writer(
  "writeFloat32",
  4,
  number,
  code`
  // NaN has many bit patterns, and all must give the same bytes.
  if (!Number.isNaN(value)) sink.view.setFloat32(at, value, true);
  else sink.view.setUint32(at, 0x7fc00000, true);`,
);
const writeFloat64 = writer(
  "writeFloat64",
  8,
  number,
  code`
  // NaN has many bit patterns, and all must give the same bytes.
  if (!Number.isNaN(value)) sink.view.setFloat64(at, value, true);
  else sink.view.setBigUint64(at, 0x7ff8000000000000n, true);`,
);

const writeBytes = helper(
  "writeBytes",
  (name) => code`
  function ${name}(sink: ${ByteSink}, bytes: Uint8Array): void {
    const at = sink.extend(bytes.length);
    sink.bytes.set(bytes, at);
  }`,
);

const writeText = (framed: boolean, foldAscii: boolean, kind: TextKind = WHOLE_STRING): Code =>
  helper(
    `write${framed ? "" : "Bare"}${foldAscii ? "Folded" : ""}${kind.title}`,
    (name) => code`
    function ${name}(sink: ${ByteSink}, text: ${kind.type}): void {
      const start = ${framed ? code`sink.extend(4 + text.length * 3) + 4` : code`sink.extend(text.length * 3)`};
      sink.length = start + ${utf8Encoder(kind)}(sink.bytes, start, text);
      ${framed && code`sink.view.setUint32(start - 4, sink.length - start, true);`}
      ${foldAscii && code`for (let at = start; at < sink.length; at++) sink.bytes[at] = ${lowerAscii}(sink.bytes[at] ?? 0);`}
    }`,
  );

const writeAnything = (framed: boolean): Code =>
  helper(
    `write${framed ? "" : "Bare"}Anything`,
    (name) => code`
    function ${name}(sink: ${ByteSink}, value: unknown): void {
      ${framed && code`${writeInt8}(sink, typeof value === "string" ? 0 : typeof value === "number" ? 1 : 2);`}
      if (typeof value === "number") ${writeFloat64}(sink, ${positiveZero}(value));
      else if (Object(value) === value) ${writeFloat64}(sink, ${objectId}(value as object));
      else ${writeText(framed, false)}(sink, String(value));
    }`,
  );

/**
 * Writes to the variable `sink`. Text and bytes follow their length, so that neighbours cannot
 * shift into each other, unless `framed` is false because there is no neighbour.
 */
export const byteSink = (framed = true, seeding?: Seeding): Sink => ({
  seeding,
  integer: (value, bytes) =>
    code`${bytes === 1 ? writeInt8 : bytes === 2 ? writeInt16 : writeInt32}(sink, ${value});`,
  float: (value, bytes) => code`${bytes === 4 ? writeFloat32 : writeFloat64}(sink, ${value});`,
  bigint: (value) => code`${writeInt64}(sink, ${value});`,
  text: (value, foldAscii = false, kind) =>
    code`${writeText(framed, foldAscii, kind)}(sink, ${value});`,
  bytes: (value, lengthVaries) => code`
    ${framed && lengthVaries && code`${writeInt32}(sink, ${value}.length);`}
    ${writeBytes}(sink, ${value});`,
  anything: (value) => code`${writeAnything(framed)}(sink, ${value});`,
});
