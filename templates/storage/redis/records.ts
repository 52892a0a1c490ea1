import { code, type Code } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import { murmur3Digest } from "../../hashes/murmur3.ts";
import { borrowSink, ByteSink, byteSink } from "../../helpers/byte-sink.ts";
import { ByteSource } from "../../helpers/byte-source.ts";
import type { Parts, Shape } from "../../shape.ts";
import { holdsBytes } from "../../types/bytes.ts";
import { finishBytes, Place } from "./store.ts";

// A record is the length of the key's spelling, that spelling, and the value. A spelling of no bytes
// means that the field itself spells the key.

/** How many Redis keys a set or a map is spread over. Stored data depends on it. */
export const TABLE_SHARDS = 256;

const finishPlace = helper(
  "finishPlace",
  (name) => code`
  function ${name}(sink: ${ByteSink}): ${Place} {
    return { shard: ${murmur3Digest}(sink.view, sink.length) & ${TABLE_SHARDS - 1}, field: ${finishBytes}(sink) };
  }`,
);

/** Declares `place`, from the key's canonical bytes. */
export const locateKey = (key: Shape, parts: Parts): Code => code`
  const sink = ${borrowSink}();
  ${key.feed(parts, byteSink())}
  const place = ${finishPlace}(sink);`;

export const beginRecord = helper(
  "beginRecord",
  (name) => code`
  /** A sink that holds an empty spelling. */
  function ${name}(): ${ByteSink} {
    const sink = ${borrowSink}();
    sink.view.setUint32(sink.extend(4), 0);
    return sink;
  }`,
);

export const endSpelling = helper(
  "endSpelling",
  (name) => code`
  /** Records the length of the spelling just written, or drops it if it is the field again. */
  function ${name}(sink: ${ByteSink}, field: Uint8Array): void {
    if (sink.length - 4 === field.length && ${holdsBytes}(sink.bytes, 4, field)) sink.length = 4;
    sink.view.setUint32(0, sink.length - 4, true);
  }`,
);

const openRecord = helper(
  "openRecord",
  (name) => code`
  /** A source at the value in \`record\`, or with \`field\` at the key. */
  function ${name}(owner: string, record: Uint8Array, field?: Uint8Array): ${ByteSource} {
    const source = new ${ByteSource}(\`\${owner}: a stored record\`, record);
    const spelling = source.view.getUint32(source.take(4), true);
    if (field === undefined) source.take(spelling);
    return field && spelling === 0 ? new ${ByteSource}(source.subject, field) : source;
  }`,
);

/** A function from a record to its value, or for a key from a record and its field. */
export const decoder = (owner: string, title: string, role: "Key" | "Value", shape: Shape): Code =>
  helper(
    `decode${title}${role}`,
    (name) => code`
    function ${name}(record: Uint8Array${role === "Key" && code`, field: Uint8Array`}): ${shape.type} {
      const source = ${openRecord}(${literal(owner)}, record${role === "Key" && code`, field`});
      return ${shape.decode};
    }`,
  );
