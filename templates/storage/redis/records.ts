import { code, type Code, join } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { SINK, SOURCE } from "../../code/locals.ts";
import { literal } from "../../code/text.ts";
import { borrowSink, byteSink } from "../../helpers/byte-sink.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { counted, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { EntryLocation } from "./store.ts";

// A record is the length of the key's spelling, that spelling, and the value. A spelling of no bytes
// means that the field itself spells the key.

/** How many Redis keys a set or a map is spread over. Stored data depends on it. */
export const TABLE_SHARDS = 256;

const finishLocation = runtime("redis/records", "finishLocation");

/** The location of a key, which follows from its canonical bytes. */
export function locationOfKey(key: Shape, parts: Parts): Code {
  const location = helper(
    `locationOf${key.title}`,
    (name) => code`
    function ${name}(${join(parameterList(probeParameters(key, "key")))}): ${EntryLocation} {
      const ${SINK} = ${borrowSink}();
      ${key.feed(partsOf(key, "key"), byteSink())}
      return ${finishLocation}(${SINK});
    }`,
  );
  return code`${location}(${join(counted(key, parts))})`;
}

export const beginRecord = runtime("redis/records", "beginRecord");
export const endSpelling = runtime("redis/records", "endSpelling");
const openRecord = runtime("redis/records", "openRecord");

/** A function from a record to its value, or for a key from a record and its field. */
export const decoder = (owner: string, title: string, role: "Key" | "Value", shape: Shape): Code =>
  helper(
    `decode${title}${role}`,
    (name) => code`
    function ${name}(record: Uint8Array${role === "Key" && code`, field: Uint8Array`}): ${shape.type} {
      const ${SOURCE} = ${openRecord}(${literal(owner)}, record${role === "Key" && code`, field`});
      return ${shape.decode(byteDecoder)};
    }`,
  );
