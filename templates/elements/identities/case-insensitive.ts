import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { TextStep } from "./text-step.ts";

const foldCase = runtime("text/case-folding", "foldCase");
const foldUnlessAscii = runtime("text/case-folding", "foldUnlessAscii");

export const caseInsensitive: TextStep = {
  canonical: (text) => code`${foldCase}(${text})`,
  beforeAsciiFolding: (text) => code`${foldUnlessAscii}(${text})`,
};
