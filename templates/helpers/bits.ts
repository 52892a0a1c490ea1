import { runtime } from "../code/declarations.ts";

export const scratchWords = runtime("tables/bits", "scratchWords");
export const scratchInt64 = runtime("tables/bits", "scratchInt64");
export const scratchUint64 = runtime("tables/bits", "scratchUint64");
export const highWordAt = runtime("tables/bits", "highWordAt");
export const positiveZero = runtime("tables/bits", "positiveZero");
export const noWords = runtime("tables/bits", "noWords");
