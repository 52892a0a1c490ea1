import { code, type Code } from "../code/code.ts";
import { helper, runtime } from "../code/declarations.ts";
import { SINK } from "../code/locals.ts";
import type { Seeding, Sink, TextKind } from "../shape/index.ts";
import { lowerAscii } from "./ascii.ts";
import { positiveZero } from "./bits.ts";
import { objectId } from "./references.ts";
import { encodeUtf8, utf8Encoder, WHOLE_STRING } from "./utf8.ts";

export const ByteSink = runtime("formats/byte-sink", "ByteSink");
export const borrowSink = runtime("formats/byte-sink", "borrowSink");
export const returnSink = runtime("formats/byte-sink", "returnSink");
const writeInt8 = runtime("formats/byte-sink", "writeInt8");
const writeInt16 = runtime("formats/byte-sink", "writeInt16");
const writeInt32 = runtime("formats/byte-sink", "writeInt32");
const writeInt64 = runtime("formats/byte-sink", "writeInt64");
const writeFloat32 = runtime("formats/byte-sink", "writeFloat32");
const writeFloat64 = runtime("formats/byte-sink", "writeFloat64");
const writeBytes = runtime("formats/byte-sink", "writeBytes");

const writeText = (framed: boolean, foldAscii: boolean, kind: TextKind = WHOLE_STRING): Code =>
  helper(
    `write${framed ? "" : "Bare"}${foldAscii ? "Folded" : ""}${kind.title}`,
    (name) => code`
    function ${name}(${SINK}: ${ByteSink}, text: ${kind.type}): void {
      const start = ${framed ? code`${SINK}.extend(4 + text.length * 3) + 4` : code`${SINK}.extend(text.length * 3)`};
      ${SINK}.length = start + ${kind === WHOLE_STRING ? encodeUtf8 : utf8Encoder(kind)}(${SINK}.bytes, start, text);
      ${framed && code`${SINK}.view.setUint32(start - 4, ${SINK}.length - start, true);`}
      ${
        foldAscii &&
        code`for (let at = start; at < ${SINK}.length; at++) ${SINK}.bytes[at] = ${lowerAscii}(${SINK}.bytes[at] ?? 0);`
      }
    }`,
  );

const writeAnything = (framed: boolean): Code =>
  helper(
    `write${framed ? "" : "Bare"}Anything`,
    (name) => code`
    function ${name}(${SINK}: ${ByteSink}, value: unknown): void {
      ${framed && code`${writeInt8}(${SINK}, typeof value === "string" ? 0 : typeof value === "number" ? 1 : 2);`}
      if (typeof value === "number") ${writeFloat64}(${SINK}, ${positiveZero}(value));
      else if (Object(value) === value) ${writeFloat64}(${SINK}, ${objectId}(value as object));
      else ${writeText(framed, false)}(${SINK}, String(value));
    }`,
  );

/**
 * Writes to the variable `sink`. Text and bytes follow their length, so that neighbours cannot
 * shift into each other, unless `framed` is false because there is no neighbour.
 */
export const byteSink = (framed = true, seeding?: Seeding): Sink => ({
  seeding,
  integer: (value, bytes) =>
    code`${bytes === 1 ? writeInt8 : bytes === 2 ? writeInt16 : writeInt32}(${SINK}, ${value});`,
  float: (value, bytes) => code`${bytes === 4 ? writeFloat32 : writeFloat64}(${SINK}, ${value});`,
  bigint: (value) => code`${writeInt64}(${SINK}, ${value});`,
  text: (value, foldAscii = false, kind) =>
    code`${writeText(framed, foldAscii, kind)}(${SINK}, ${value});`,
  bytes: (value, lengthVaries) => code`
    ${framed && lengthVaries && code`${writeInt32}(${SINK}, ${value}.length);`}
    ${writeBytes}(${SINK}, ${value});`,
  span: (array, start, end) => code`
    ${framed && code`${writeInt32}(${SINK}, ${end} - ${start});`}
    ${runtime("formats/byte-sink", "writeSpan")}(${SINK}, ${array}, ${start}, ${end});`,
  anything: (value) => code`${writeAnything(framed)}(${SINK}, ${value});`,
});
