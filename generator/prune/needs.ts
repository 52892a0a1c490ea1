import { resolve } from "node:path";
import type { Problem } from "../common/errors.ts";
import { displayed } from "../common/paths.ts";
import type { Ground } from "./whole.ts";

export interface TextFile {
  readonly fileName: string;
  readonly text: string;
}

/** A place in the user's files, and what happens there. */
export type Reason = readonly [file: TextFile, position: number, how: string];

/** A reason for keeping every member always comes with its remedy. */
export type WholeReason = readonly [file: TextFile, position: number, ...Ground];

export function problemAt([{ fileName, text }, position, message]: Reason, cwd: string): Problem {
  const before = text.slice(0, position).split(/\r\n|\r|\n/);
  const [line, column] = [before.length, (before.at(-1)?.length ?? 0) + 1];
  const [source = ""] = text.slice(position - column + 1).split(/\r|\n/, 1);
  return { file: displayed(cwd, resolve(fileName)), line, column, source, message };
}

/** What a program asks of some values. */
export class Needs {
  /** Each member with the ground for suspecting it, or with none if it is surely used. */
  readonly used = new Map<string, Reason | undefined>();
  /** Why no member can go. */
  whole: WholeReason | undefined;

  keep(members: readonly string[], suspicion?: Reason): void {
    for (const name of members)
      if (!suspicion || !this.used.has(name)) this.used.set(name, suspicion);
  }
}

/** A container, and what the program has been seen to do with it. */
export interface Tracked {
  readonly name: string;
  /** The real path of the file that declares it. */
  readonly declaredIn: string;
  /** Those of the whole class. */
  readonly members: readonly string[];
  /** Those of them that can be assigned. */
  readonly setters: string[];
  readonly needs: Needs;
  isMentioned: boolean;
  /** The first place at which it gets a type that does not show it, such as `any`. */
  untypedAt?: Reason;
}

/** These containers keep every member. */
export function keepWhole(containers: readonly Tracked[], reason: WholeReason): void {
  for (const { needs } of containers) needs.whole ??= reason;
}

export interface Findings {
  readonly containers: readonly Tracked[];
  /** These count for each container that has lost its type. */
  readonly untyped: Needs;
}

/** What a library does with a value of which it knows nothing. */
export const SEEN_BY_LIBRARIES = ["toJSON", "inspect", "iterator"];
