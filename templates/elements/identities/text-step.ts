import type { Code } from "../../code/code.ts";

/** One relation on strings. */
export interface TextStep {
  /** The string that all equal strings share. */
  canonical(text: Code): Code;
  /** For a last step that folds case: `canonical`, short of the folding of A–Z, which is done in place. */
  readonly beforeAsciiFolding?: (text: Code) => Code;
}
