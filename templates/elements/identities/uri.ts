import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { TextStep } from "./text-step.ts";

const normalizeUri = runtime("text/uri", "normalizeUri");

export const uri: TextStep = { canonical: (text) => code`${normalizeUri}(${text})` };
