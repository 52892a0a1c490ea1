import type { Code } from "../code/code.ts";
import type { Members } from "../code/declarations.ts";

/** A way to iterate over rows, with the bookkeeping that it needs from the table. */
export interface Walking {
  /** The class of a walk over `table`, which has `used`, `first`, `isLive` and `nextLive`. */
  walk(table: Code): Code;
  /** Runs `body` on each `entry` of the variable `table`, as a walk would. */
  readonly loop?: (body: Code) => Code;
  readonly members: Members;
  readonly onInsert: Code;
  /** Runs with `entry` in scope. */
  readonly onRemove: Code;
  /** Runs just before rows move. */
  readonly onMove: Code;
  readonly onClear: Code;
}
