import { code } from "../../code/code.ts";
import type { TextStep } from "./text-step.ts";

export const trimmed: TextStep = { canonical: (text) => code`${text}.trim()` };
