import { code } from "../../code/code.ts";
import type { TextStep } from "./text-step.ts";

export const nfc: TextStep = { canonical: (text) => code`${text}.normalize("NFC")` };
