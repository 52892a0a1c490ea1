import type { Code } from "../code/code.ts";
import type { KeyHash } from "../hashes/index.ts";
import type { TypePlan } from "../plan.ts";
import type { Parts, Shape } from "../shape.ts";

export interface CoreSpec {
  readonly name: string;
  /** Names the classes that serve the container. */
  readonly title: string;
  readonly keyType: TypePlan;
  readonly key: Shape;
  readonly value?: Shape;
  /** Absent when the table grows. */
  readonly capacity?: number;
  readonly order: "insertion" | "any";
}

/** One entry of a table. */
export interface Entry {
  readonly key: Parts;
  readonly value: Parts;
  setValue(value: Parts): Code;
}

/** What a probe found. The entry's members may be used only where `hit` holds. */
export interface Probe extends Entry {
  readonly hit: Code;
  readonly miss: Code;
  setKey(key: Parts): Code;
  readonly remove: Code;
  /** Adds the key that was missed. */
  insert(value?: Parts): Code;
}

export type Sighting = Pick<Probe, "hit" | "miss" | "key" | "value">;

/** The entry that a walk stands on. */
export interface Stop extends Entry {
  /** Throws if the entry is gone or there is none; not needed straight after a step. */
  readonly check: Code;
  readonly remove: Code;
}

/**
 * A table algorithm, as a class that is not exported and the code that uses it. The class has
 * `size`, `capacity`, `byteLength`, `clear()`, `copyFrom(other)` and `stats()`, and if it grows,
 * `reserve(count)` and `trim()`. Its walk takes the table and has `table` and `advance()`.
 */
export interface Core {
  readonly table: Code;
  readonly walk: Code;
  /** The hash that `static hash` reports. */
  readonly keyHash: KeyHash;
  /** Declares what `probe` needs to know about the key. It serves any number of probes. */
  prepare(table: Code, key: Parts): Code;
  /** Looks the key up and runs `body`. `name` tells two probes in one scope apart. */
  probe(table: Code, key: Parts, body: (found: Probe) => Code, name?: string): Code;
  /** A cheaper `probe` for a `body` that returns, changes nothing and reads only what is `wanted`. */
  readonly peek?: (
    table: Code,
    key: Parts,
    body: (found: Sighting) => Code,
    wanted?: "key" | "value",
  ) => Code;
  at(walk: Code): Stop;
  /** Runs `body` on each entry as a walk would, with its position in local variables, which is faster. */
  readonly loop?: (table: Code, body: (entry: Entry) => Code) => Code;
}
