import type { Code } from "../../code/code.ts";
import { pascalCase } from "../../code/text.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Parts, Seeding } from "../../shape/index.ts";

export interface HashInput {
  readonly shape: BareShape;
  readonly type: TypePlan;
  readonly parts: Parts;
  readonly seeding: Seeding;
}

export interface Hasher {
  /** Statements that return the hash, of which the low 32 bits count. */
  body(input: HashInput): Code;
  /** Whether it is seeded, and its bits are mixed well enough to index a table as they are. */
  readonly seeded: boolean;
}

/** What sets the helpers of a type apart from those of the same type under another identity. */
export function identityTitle({ identity }: TypePlan): string {
  if (identity?.kind === "text") return pascalCase(identity.steps.join(" "));
  return identity?.kind === "same-value" || identity?.kind === "unordered"
    ? pascalCase(identity.kind)
    : "";
}
