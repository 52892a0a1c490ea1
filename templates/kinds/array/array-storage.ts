import { type Code, code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import type { Rows } from "../../cores/rows.ts";
import type { Cell } from "../../shape.ts";
import type { ElementParts } from "./array-parts.ts";

export interface ArrayParts extends ElementParts {
  readonly rows: Rows;
  readonly storage: ArrayStorage;
  cells(owner: Code, index: Code): Cell[];
}

/** What differs between an array on this thread and one that threads share. */
export interface ArrayStorage {
  /** The columns, and whatever else depends on where they live. */
  members(parts: ArrayParts): Members;
  /** Runs `body` while nothing else can touch the element at `index`. */
  exclusive(owner: Code, index: Code, body: Code): Code;
  /** The same for every element. */
  exclusiveAll(owner: Code, body: Code): Code;
  /** An array whose elements are read in bulk, and may be read without exclusion. */
  stable(owner: Code): Code;
  readonly update?: (parts: ArrayParts) => Method;
}

export const localArrayStorage: ArrayStorage = {
  members: ({ rows, fixedLength }) => [
    rows
      .fields(fixedLength ?? 0)
      .map((field) =>
        fixedLength === undefined ? field : { ...field, is: ["readonly"] as const },
      ),
    fixedLength === undefined && { name: "#length", initial: code`0` },
  ],
  exclusive: (_owner, _index, body) => body,
  exclusiveAll: (_owner, body) => body,
  stable: (owner) => owner,
};
