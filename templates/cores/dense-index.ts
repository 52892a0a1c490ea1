import type { Code } from "../code/code.ts";
import type { Members } from "../code/declarations.ts";

/** How a dense table finds the row of a key. Each piece of code runs inside the table's class. */
export interface DenseIndex {
  /** Its fields, `find` and `stats`, for a table that starts with `rows` rows. */
  members(rows: number): Members;
  /** Records that the key in the parameters of `insert` is in the row `entry`. */
  readonly link: Code;
  /** Forgets the key of the row `entry`. */
  readonly unlink: Code;
  /** Declares what a table of `capacity` rows needs, without changing anything yet. */
  readonly allocate: Code;
  /** Puts that to use once the rows are in place. */
  readonly adopt: Code;
  /** Runs when the row `entry` has moved to the row `kept`. */
  readonly moved: Code;
  /** Runs when the gaps have been closed and the capacity stays. */
  readonly compacted: Code;
  readonly clear: Code;
  readonly copy: Code;
  readonly byteLength: Code;
}
