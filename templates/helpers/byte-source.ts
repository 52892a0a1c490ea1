import type { Code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";

export const ByteSource = runtime("formats/byte-source", "ByteSource");
export const readFlag = runtime("formats/byte-source", "readFlag");
export const readLength = runtime("formats/byte-source", "readLength");
export const readInt53 = runtime("formats/byte-source", "readInt53");
export const readBytes = runtime("formats/byte-source", "readBytes");
export const readText: Code = runtime("formats/byte-source", "readText");
