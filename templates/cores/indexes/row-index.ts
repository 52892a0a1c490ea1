import type { Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import type { Lane } from "../../shape.ts";
import type { Numbered } from "../core.ts";
import type { RowTable } from "../row-table.ts";

/** What the index needs to know of the rows that it finds. */
export interface IndexedRows extends RowTable {
  /** Whether single rows are ever removed. */
  readonly removes: boolean;
  /** Whether a removed row may be filled again at any time. Otherwise it waits until all are linked anew. */
  readonly reusesRows: boolean;
  /** Runs `body` on each live `row` of `this`. */
  eachRow(body: Code): Code;
}

/**
 * How a table finds the row of a key. A miss is the complement of the key's `hash`, which `link` is given
 * back. Each piece of code runs inside the table's class, which has `used` rows.
 */
export interface RowIndex {
  /** Its fields, `find` and `stats`. */
  readonly members: Members;
  /** What `find` would give for the key in `row` of `owner`, if it missed. */
  missOf(owner: Code, row: Code): Code;
  /** Absent if only whole keys can be looked up. */
  readonly search?: Numbered["search"];
  /** Runs before a user's write adds a key. */
  readonly prepare?: Code;
  /** Records that the key that gave `miss` is now in `row`. */
  readonly link: Code;
  /** Forgets the key of `row`. */
  readonly unlink: Code;
  /** Forgets every key, at a cost that follows `used`. */
  readonly unlinkAll: Code;
  /** Records every live row, once nothing is linked. */
  readonly linkAll: Code;
  /** Declares what `rows` rows need, without changing anything yet; and puts that to use. Both are absent if the number of rows does not matter. */
  readonly allocate?: (rows: Code) => Code;
  readonly adopt?: Code;
  /** Links the rows that were copied from `other`, where `adopt` does not. */
  readonly copy?: Code;
  readonly byteLength: Code;
  /** Set if `link` has no use for `miss`. */
  readonly ignoresMiss?: boolean;
}

/** An index, and what it keeps in each row. */
export interface IndexChoice {
  readonly lanes: readonly Lane[];
  make(table: IndexedRows): RowIndex;
}
