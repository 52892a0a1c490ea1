import { runtime } from "../../code/declarations.ts";
import type { TextKind } from "../../shape.ts";

export const checkBounds = runtime("slices", "checkBounds");
const Units = runtime("slices", "Units");

export const SLICE_TEXT: TextKind = { title: "Slice", type: Units };

export const readSlice = runtime("slices", "readSlice");
export const textOfSlice = runtime("slices", "textOfSlice");
export const refuseMalformed = runtime("slices", "refuseMalformed");
export const bytesOfSlice = runtime("slices", "bytesOfSlice");
