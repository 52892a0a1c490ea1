import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { literal } from "../code/text.ts";
import type { KeyHash } from "../elements/hashes/index.ts";
import type { CacheSettings, Order, TypePlan } from "../plan/index.ts";
import type { BareShape, Parts, Shape } from "../shape/index.ts";

/** All that a core is told of its use. It never learns which kind or method asks. */
export interface Needs extends CacheSettings {
  /** Whether single entries are ever removed. */
  readonly removal: boolean;
  /** The order in which entries are met. */
  readonly order: Order | "unseen";
  /** Whether a position must outlive changes, as an iterator's does. */
  readonly walks: boolean;
  /** Whether anything asks how many entries come before one. */
  readonly ranks: boolean;
  /** Whether anything listens for evictions. */
  readonly reportsEvictions: boolean;
  /** Whether a cache's capacity can change. */
  readonly resizing: boolean;

  /** Whether keys are looked up in other forms than their parts. */
  readonly otherForms?: boolean;
}

/** What a feature asks of the core, whatever is listed. */
export type FeatureNeeds = Partial<Needs>;

export interface CoreSpec {
  /** Starts the messages of errors. */
  readonly name: string;
  readonly needs: Needs;
  /** Absent when the table grows. */
  readonly capacity?: number | "runtime";
  readonly keyType: TypePlan;
  /** Names the classes that serve the container. */
  readonly title: string;
  readonly key: Shape;
  /** What is kept with each key. */
  readonly value?: Shape;
}

/** A table that never changes has no needs and no capacity. */
export interface ReadOnlySpec extends Omit<CoreSpec, "needs" | "capacity"> {
  readonly valueType?: TypePlan;
  readonly isSorted: boolean;
  /** Whether a key has any number of values. */
  readonly hasGroups: boolean;
  /** Whether a key's position is asked for, as its id. */
  readonly hasIds: boolean;
}

/** One entry of a table, to read. */
export interface Entry {
  readonly key: Parts;
  readonly value: Parts;
  /** A statement that must come before `value` is used, where that has to be decoded. */
  readonly loadValue?: Code;
  /** The same as they are handed out. */
  readonly readKey: Code;
  readonly readValue: Code;
  /** Its number, in a table that keeps entries in rows. */
  readonly row?: Code;
}

/**
 * How a write meets an entry that is there. It `set`s it as if anew, makes a `change` to it, or does `assign`
 * through a cursor, which is no use of it.
 */
export type Write = "set" | "change" | "assign";

export interface WritableEntry extends Entry {
  setValue(value: Parts): Code;
  readonly remove: Code;
  /**
   * In a table that must know how an entry is written, this takes the place of `setValue`, `setKey` and `use`.
   * It gets the new value, or in a set the new spelling if there is one. It comes last, as `insert` does.
   */
  readonly rewrite?: (parts: Parts | undefined, write: Write) => Code;
}

/** What a lookup found. The entry's members may be used only where `hit` holds. */
export interface Lookup extends Entry {
  readonly hit: Code;
  readonly miss: Code;
  /** The same entry with its value read and written in place, for a method that cannot afford a call. */
  readonly flat?: Pick<WritableEntry, "readValue" | "setValue">;
  /** Records a use of the entry, in a table that evicts by use. */
  readonly use?: Code;
}

export interface WritableLookup extends Lookup, WritableEntry {
  setKey(key: Parts): Code;
  /** Adds the key that was missed. It comes last in a write, since it may call `onEvict`. */
  insert(value?: Parts): Code;
  /** In a map with `weight`: sets the value, on a hit or a miss, unless the entry would be too heavy. */
  readonly offer?: (value: Parts) => Code;
}

/** A position that outlives changes. Its class has `table` and `advance()`. */
export interface Walk<Stop extends Entry = Entry> {
  readonly type: Code;
  /** `container` holds the table, and whatever else a kind's own walk needs. */
  start(table: Code, container?: Code): Code;
  at(walk: Code): Stop;
  /** Whether it is on an entry, for a cursor. It always is straight after a step. */
  isOnEntry?(walk: Code): Code;
}

/** A key in some other form than its parts. */
export interface KeyForm {
  readonly form: Pick<BareShape, "title" | "parts" | "feed" | "match" | "matchStored">;
  readonly parts: Parts;
  /** The parts of the key itself, which cost more to make, for a table that must know its order. */
  readonly asKey?: Parts;
  /** Set if such a table is known to have built its index, and so needs no order. */
  readonly isIndexed?: boolean;
}

/** For a table whose entries are numbered. */
export interface Numbered<Found extends Lookup = WritableLookup> {
  /** Statements that return the row of `sought`, or a negative number. Absent if only whole keys can be looked up. */
  readonly search?: (table: Code, sought: KeyForm) => Code;
  /** Set if `search` may read text at any position, and so needs it as code units. */
  readonly samplesText?: boolean;
  /**
   * The entry in `row`, which is negative for a miss. `insert` needs the parts of `key`, and the
   * very number that `find` gave.
   */
  found(table: Code, row: Code, key?: Parts): Found;
}

/** The parts of a stored key, and the statements that must come before them. */
export interface StoredKey {
  readonly decode?: Code;
  readonly parts: Parts;
}

/** A string or bytes where it lies. Its parts are all the units that hold it, its start and its end. */
export interface StoredSpan extends StoredKey {
  /** Set if those are the UTF-8 of a string's normal form. */
  readonly isUtf8?: boolean;
}

/** What a sorted table may have that is faster than a binary search. */
export interface Shortcuts {
  /** For a key that is one number: statements that may return the gap before `bound`, or after it. */
  readonly toGap?: (table: Code, bound: Code, isAfter: Code) => Code;
  /** For short strings or bytes: whether `numbered.search` now takes a hash alone, and gives a rank. */
  readonly index?: { readonly longest: number; isBuilt(table: Code): Code };
}

/**
 * For a table whose keys are in order. A gap is a place between two rows, and a row is negative
 * where there is none. In a table that never changes, both are ranks.
 */
export interface Ordered<Found extends Lookup = Lookup> {
  keyIn(table: Code, row: Code): StoredKey;
  /** Present where rows are ranks, and a key that is one string or bytes can be read with no copy. */
  readonly spanIn?: (table: Code, row: Code) => StoredSpan;
  readonly shortcuts?: Shortcuts;
  found(table: Code, row: Code): Found;
  firstGap(table: Code): Code;
  lastGap(table: Code): Code;
  /** Statements that return the gap after the rows of which `holds` is true. Those come first. */
  gapAfterAll(table: Code, holds: (row: Code) => Code): Code;
  rowAfter(table: Code, gap: Code): Code;
  rowBefore(table: Code, gap: Code): Code;
  /** These two need `ranks`. */
  rankOfGap(table: Code, gap: Code): Code;
  rowOfRank(table: Code, rank: Code): Code;
  /** Takes an `Interval` of `runtime/tree/walk.ts`. */
  within(interval: Code): Walk;
}

export interface WritableOrdered extends Ordered<WritableLookup> {
  /** Gives the number of entries that were in the interval. */
  remove(table: Code, interval: Code): Code;
}

export type Combination = "union" | "intersection" | "difference" | "symmetricDifference";

/** The algebra between two tables of one class, with no object for an element. */
export interface Algebra {
  /** Fills the empty table `into` from the tables `mine` and `theirs`. */
  combine(method: Combination, into: Code, mine: Code, theirs: Code): Code;
  /** Whether `right` has, or with `isThere` false lacks, some element of `left`. */
  some(left: Code, right: Code, isThere: boolean): Code;
}

/**
 * The cold operations, which a module may have once for all its tables. Only a table that grows has
 * `reserve`, `presize` and `trim`.
 */
export interface Maintenance {
  /** Absent where there are no probes to count. */
  readonly stats?: (table: Code) => Code;
  reserve(table: Code, count: Code): Code;
  /** Like `reserve`, for a table that is only about to be filled. */
  presize(table: Code, count: Code): Code;
  trim(table: Code): Code;
  /** The most that `reserve` takes, where that is less than a table may hold. */
  readonly mostReserved?: number;
  /** What `trim` does in a table of a fixed capacity. */
  readonly trimArenas?: (table: Code) => Code;
}

/** For a core whose class has those methods. */
export const ownMaintenance: Maintenance = {
  stats: (table) => code`${table}.stats()`,
  reserve: (table, count) => code`${table}.reserve(${count});`,
  presize: (table, count) => code`${table}.reserve(${count});`,
  trim: (table) => code`${table}.trim();`,
};

/** The part of a core that only reads: a class that is not exported and has a `size`, and the code that uses it. */
export interface ReadableCore {
  readonly table: Code;
  /** Looks up a key that was checked, and runs `body`. `name` tells two probes in one scope apart. */
  probe(table: Code, key: Parts, body: (found: Lookup) => Code, name?: string): Code;
  /**
   * Looks up the unchecked key in `variable`, and runs `body`. For a misfit it runs `absent`, or
   * `body` with a miss.
   */
  seek(table: Code, variable: string, absent: Code, body: (found: Lookup) => Code): Code;
  /** A cheaper `seek` for a `body` that returns, changes nothing and reads only what is `wanted`. */
  readonly peek?: (
    table: Code,
    variable: string,
    absent: Code,
    body: (found: Lookup) => Code,
    wanted?: "key" | "value",
  ) => Code;
  readonly walk: Walk;
  readonly numbered?: Numbered<Lookup>;
  readonly ordered?: Ordered;
}

/**
 * A table algorithm that also writes. Its class has `capacity`, `byteLength`, `clear()` and
 * `copyFrom(other)`. A local one with a fixed capacity takes that in its constructor.
 */
export interface Core extends ReadableCore {
  /** The hash that `static hash` reports, if it hashes. */
  readonly keyHash?: KeyHash;
  probe(table: Code, key: Parts, body: (found: WritableLookup) => Code, name?: string): Code;
  seek(table: Code, variable: string, absent: Code, body: (found: WritableLookup) => Code): Code;
  readonly walk: Walk<WritableEntry>;
  /** Runs `body` on each entry, while nothing adds or removes one. */
  each(table: Code, body: (entry: WritableEntry) => Code): Code;
  readonly maintenance: Maintenance;
  /** For a table that lies in one buffer. */
  readonly bufferBytes?: number;
  readonly numbered?: Numbered;
  readonly algebra?: Algebra;
  readonly ordered?: WritableOrdered;
  /** For a cache with `ttl`: removes what has expired, before the table is looked at. It may call `onEvict`. */
  readonly purge?: (table: Code) => Code;
  /** Gives an empty cache the lifetime and the maximum weight of another. */
  readonly inherit?: (into: Code, from: Code) => Code;
}

export const refuseFull = (name: string, table = code`this`): Code =>
  code`throw ${runtime("api/errors", "fullError")}(${literal(name)}, ${table}.capacity);`;
