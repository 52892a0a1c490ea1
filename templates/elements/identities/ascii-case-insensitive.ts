import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { TextStep } from "./text-step.ts";

export const asciiCaseInsensitive: TextStep = {
  canonical: (text) => code`${runtime("text/ascii", "lowerAsciiText")}(${text})`,
  beforeAsciiFolding: (text) => text,
};
