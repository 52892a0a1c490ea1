import type { Code } from "../code/code.ts";
import type { TypePlan } from "../plan.ts";
import type { Form, Parts, Seeding } from "../shape.ts";

export interface HashInput {
  readonly shape: Form;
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
