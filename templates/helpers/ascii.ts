import { code, Code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";

export const lowerAscii = runtime("ascii", "lowerAscii");

export const folded = (unit: Code, foldAscii: boolean): Code =>
  foldAscii ? code`${lowerAscii}(${unit})` : code`(${unit})`;

export const sameIgnoringAsciiCase = runtime("ascii", "sameIgnoringAsciiCase");
export const compareIgnoringAsciiCase = runtime("ascii", "compareIgnoringAsciiCase");
