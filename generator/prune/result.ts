import type { Problem } from "../common/errors.ts";

export interface PrunedContainer {
  readonly name: string;
  /** Its list from now on, or undefined for the whole class. */
  readonly methods: readonly string[] | undefined;
  readonly changed: boolean;
  /**
   * It has the list that the program needs, or it was `lost` from sight. Or it is left as it is: it says
   * `methods: all`, the program never mentions it, or its schema is part of an installed package.
   */
  readonly status: "listed" | "lost" | "all" | "unmentioned" | "installed";
  readonly lostAt?: Problem;
  /** Where a member is kept only because the types do not rule its use out. */
  readonly suspicions?: readonly Problem[];
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly module: string;
  /** Those of the module. */
  readonly lines: { readonly before: number; readonly after: number };
}

export interface PruneResult {
  readonly containers: readonly PrunedContainer[];
  readonly warnings: readonly Problem[];
}

/** Called for each file of the program that is read, and for each that is checked against the new lists. */
export type OnProgress = (task: "reading" | "checking", done: number, total: number) => void;
