import type { Code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";

export const ByteSource = runtime("byte-source", "ByteSource");
export const readFlag = runtime("byte-source", "readFlag");
export const readLength = runtime("byte-source", "readLength");
export const readInt53 = runtime("byte-source", "readInt53");
export const readBytes = runtime("byte-source", "readBytes");
export const readText: Code = runtime("byte-source", "readText");
