import type { Code } from "../../code/code.ts";
import type { Ordered } from "../../cores/core.ts";
import type { Reader, ValueContext } from "../../kinds/table/context.ts";

/** A table whose keys are in order, whether or not it changes. */
export interface Sorted<Access extends Ordered = Ordered> extends Reader, Partial<ValueContext> {
  readonly ordered: Access;
}

/** How a bound is checked, and compared with a key. */
export interface Comparing {
  /** The type of a bound that was checked, and the function that gives one. */
  readonly taken: Code;
  readonly take: Code;
  /** Statements that return how the key in `row` compares with `taken`. */
  readonly compare: Code;
  /** Statements that return the gap before the keys that `taken` stands for, or if it `isAfter`, after them. */
  gapOf(compareToBound: Code): Code;
}
