import { runtime } from "../code/declarations.ts";

export const scratchWords = runtime("bits", "scratchWords");
export const scratchFloat32 = runtime("bits", "scratchFloat32");
export const scratchFloat64 = runtime("bits", "scratchFloat64");
export const scratchInt64 = runtime("bits", "scratchInt64");
export const scratchUint64 = runtime("bits", "scratchUint64");
export const highWordAt = runtime("bits", "highWordAt");
export const positiveZero = runtime("bits", "positiveZero");
export const noWords = runtime("bits", "noWords");
