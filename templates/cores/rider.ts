import type { Code } from "../code/code.ts";
import type { Members, Parameters } from "../code/declarations.ts";
import type { Lane, Parts, Shape } from "../shape/index.ts";

/**
 * How a write meets an entry that is there. It `set`s it as if anew, makes a `change` to it, or does `assign`
 * through a cursor, which is no use of it.
 */
export type Write = "set" | "change" | "assign";

export type Reason = "size" | "weight" | "expired";

/** What a cache's table offers to a rider. The code runs inside the table's class. */
export interface Mount {
  readonly name: string;
  readonly key: Shape;
  readonly value?: Shape;
  /** The parts of a key and its value. */
  readonly entryParameters: Parameters;
  /** The cell of one of the rider's lanes. */
  own(lane: string, owner: Code, row: Code): Code;
  /** Removes an entry, of which `report` will tell the listener. */
  drop(row: Code, reason: Reason): Code;
  /** It comes last, since it runs the user's code. */
  readonly report: Code;
  /** Puts those parameters in the row of their key: the value, or in a set the key's spelling. */
  store(row: Code): Code;
  /** What follows such a store, for the kind of write in the variable `write`. */
  afterStore(row: Code): Code;
}

/** Something that a snapshot keeps beside the keys and values, as a float. */
export interface Extra {
  /** Its bit among the snapshot's flags, which must never change. */
  readonly flag: number;
  /** One for the table, which is kept only if it is no longer `usual`. */
  readonly setting?: { of(table: Code): Code; readonly usual: number; fits(value: Code): Code };
  /** One for each entry. */
  readonly entry?: { of(table: Code, row: Code): Code; giveNewest(table: Code, value: Code): Code };
}

/** What a feature has a cache keep track of. The core tells it of every change to a row. */
export interface Rider {
  readonly lanes?: readonly Lane[];
  members(mount: Mount): Members;
  /** Runs in the constructor, which has `capacity`. */
  readonly start?: Code;
  added(row: Code, mount: Mount): Code;
  removed(row: Code, mount: Mount): Code;
  readonly cleared: Code;
  /** The entry in `row` of `other` has just become the newest of this table. */
  copied(other: Code, row: Code, mount: Mount): Code;
  /** Gives an empty table the settings of another. */
  inherit(into: Code, from: Code): Code;
  readonly used?: (table: Code, row: Code) => Code;
  readonly setAnew?: (table: Code, row: Code) => Code;
  /** Set if its members have `refresh()`, which must run before the table is looked at, and may report. */
  readonly refreshes?: boolean;
  /** Takes over every write, and reports after it. `row` is negative for a miss. `write` is absent if nothing depends on it. */
  readonly write?: (table: Code, row: Code, entry: Parts, write?: Code) => Code;
  readonly byteLength?: Code;
  readonly extras: readonly Extra[];
}
