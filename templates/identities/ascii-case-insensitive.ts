import { code } from "../code/code.ts";
import type { TextStep } from "./text-step.ts";

export const asciiCaseInsensitive: TextStep = {
  canonical: (text) => code`${text}.replace(/[A-Z]+/g, (run) => run.toLowerCase())`,
  beforeAsciiFolding: (text) => text,
};
