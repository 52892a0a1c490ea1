import type { Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import type { Lane } from "../../shape/index.ts";
import type { Numbered, Maintenance } from "../core.ts";
import type { Allocation } from "../cut-rows.ts";
import type { RowTable } from "../row-table.ts";

/** What the index needs to know of the rows that it finds. */
export interface IndexedRows extends RowTable {
  /** Whether a removed row may be filled again at any time. Otherwise it waits until all are linked anew. */
  readonly reusesRows: boolean;
  /** Runs `body` on each live row of `this`. */
  eachRow(body: (row: Code) => Code): Code;
  /** The number of rows of `owner` that were ever filled. */
  used(owner: Code): Code;
  /** For rows that are not met by counting: the first of `owner`, and a function from each to the next. */
  readonly steps?: (owner: Code) => Code;
}

/**
 * How a table finds the row of a key. A miss is the complement of the key's `hash`, which `link` is given
 * back. Each piece of code runs inside the table's class.
 */
export interface RowIndex {
  /** Its fields and `find`. */
  readonly members: Members;
  readonly stats: Maintenance["stats"];
  /** What `find` of this table would give for the key in `row` of `owner`, if it missed. */
  missOf(owner: Code, row: Code): Code;
  /** Absent if only whole keys can be looked up. */
  readonly search?: Numbered["search"];
  /** Runs before a user's write adds a key. */
  readonly prepare?: Code;
  /** Records that the key that gave `miss` is now in `row`. */
  link(row: Code, miss: Code): Code;
  /** Forgets the key of `row`. */
  unlink(row: Code): Code;
  /** Forgets every key, at a cost that follows the rows that were filled. */
  readonly unlinkAll: Code;
  /** Records every live row, once nothing is linked. */
  readonly linkAll: Code;
  /** The storage for so many rows. Absent if their number does not matter. */
  readonly sizedFor?: (rows: Code) => Allocation;
  /** Links the rows that were copied from `other`, for an index that is not sized. */
  readonly copy?: Code;
  /** Runs first in a new table that becomes a copy of `other`. */
  readonly adopt?: (other: Code) => Code;

  readonly byteLength: Code;
  /** Set if `link` has no use for `miss`. */
  readonly ignoresMiss?: boolean;
}

/** An index, and what it keeps in each row. */
export interface IndexChoice {
  readonly lanes: readonly Lane[];
  make(table: IndexedRows): RowIndex;
}
