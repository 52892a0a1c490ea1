import type { Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import type { Arenas } from "../arenas.ts";
import type { Maintenance } from "../core.ts";
import type { RowIndex } from "../indexes/row-index.ts";
import type { RowTable } from "../row-table.ts";
import type { WalkTracking } from "./walk-tracking.ts";

/** What the files of this core share. */
export interface Dense {
  readonly table: RowTable;
  readonly index: RowIndex;
  readonly gaps: Gaps;
  readonly tracking: WalkTracking;
  readonly arenas: Arenas;
}

/** What removal adds to rows that are filled in order. Its code runs inside the table's class. */
export interface Gaps {
  /** The number of rows of `owner` that were filled, those of removed entries included. */
  used(owner: Code): Code;
  /** Whether the row's entry was removed. Absent if none ever is. */
  readonly isGap?: (owner: Code, row: Code) => Code;
  /** Runs `body` on each live row of `owner`, while nothing adds or removes one. */
  eachRow(owner: Code, body: (row: Code) => Code, row?: Code): Code;
  /** Counts a new entry, and declares its `row`. */
  takeRow(row: Code): Code;
  /** `room` is the number of rows that there is storage for. */
  members(dense: Dense, room: Code): Members;
  /** Takes over the counts of `other`. */
  copy(other: Code): Code;
  readonly clear: Code;
  readonly byteLength?: Code;
  /** For a table that grows: makes room for one more row, and the cold operations. */
  grow(owner: string): Code;
  readonly maintenance: Omit<Maintenance, "stats" | "presize">;
  /** For one that does not: its rows, and what makes room when they are used up. */
  readonly fixed?: {
    rowsFor(capacity: Code): Code;
    makeRoom(room: Code): Code;
    prepare(room: Code): Code;
  };
}

/** What differs between a table that grows and one of a fixed capacity. */
export interface Room {
  /** The number of rows that there is storage for. */
  readonly rows: Code;
  /** Runs before a row is taken. */
  readonly ensure: Code;
  members(self: Code): Members;
}
