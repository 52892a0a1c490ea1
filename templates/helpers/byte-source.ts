import { type Code, code } from "../code/code.ts";
import { runtimeIn } from "../code/declarations.ts";
import { SOURCE } from "../code/locals.ts";
import { identifier } from "../code/text.ts";
import { bytesOf, PLATFORM_NAMES } from "../plan/numbers.ts";
import type { Decoder } from "../shape/index.ts";

const readers = runtimeIn("formats/byte-source");
const read = (reader: Code): Code => code`${reader}(${SOURCE})`;

export const readBytes = (length: Code | number): Code =>
  code`${readers("readBytes")}(${SOURCE}, ${length})`;

/** Reads what `byteSink` wrote. */
export const byteDecoder: Decoder = {
  type: readers("ByteSource"),
  number(kind) {
    const bytes = bytesOf(kind);
    const getter = identifier(`get${PLATFORM_NAMES[kind]}`);
    return code`${SOURCE}.view.${getter}(${SOURCE}.take(${bytes})${bytes > 1 && code`, true`})`;
  },
  int53: read(readers("readInt53")),
  flag: read(readers("readFlag")),
  count: read(readers("readLength")),
  text: read(readers("readText")),
  bytes: (length) => readBytes(length ?? byteDecoder.count),
};
