import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { SOURCE } from "../code/locals.ts";
import { identifier } from "../code/text.ts";
import { bytesOf, PLATFORM_NAMES } from "../plan/numbers.ts";
import type { Source } from "../shape/index.ts";

const reading = (name: string): Code => code`${runtime("formats/byte-source", name)}(${SOURCE})`;

export const readBytes = (length: Code | number): Code =>
  code`${runtime("formats/byte-source", "readBytes")}(${SOURCE}, ${length})`;

/** Reads what `byteSink` wrote. */
export const byteSource: Source = {
  type: runtime("formats/byte-source", "ByteSource"),
  number(kind) {
    const bytes = bytesOf(kind);
    const getter = identifier(`get${PLATFORM_NAMES[kind]}`);
    return code`${SOURCE}.view.${getter}(${SOURCE}.take(${bytes})${bytes > 1 && code`, true`})`;
  },
  int53: reading("readInt53"),
  flag: reading("readFlag"),
  count: reading("readLength"),
  text: reading("readText"),
  bytes: (length) => readBytes(length ?? byteSource.count),
};
