import { code, Code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";

export const lowerAscii = runtime("text/ascii", "lowerAscii");

export const folded = (unit: Code, foldAscii: boolean): Code =>
  foldAscii ? code`${lowerAscii}(${unit})` : code`(${unit})`;

export const sameIgnoringAsciiCase = runtime("text/ascii", "sameIgnoringAsciiCase");
export const compareIgnoringAsciiCase = runtime("text/ascii", "compareIgnoringAsciiCase");
