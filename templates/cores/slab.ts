import { type Code, code } from "../code/code.ts";
import { runtime, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { PLATFORM_NAMES, typedArray } from "../types/numeric-kinds.ts";

const Slab = runtime("slab", "Slab");

const lowerName = (kind: NumericKind): string =>
  PLATFORM_NAMES[kind].replace(/^./, (first) => first.toLowerCase());

/** It hands out pieces, each a shared array and a start. That is the cheapest way to make a small table. */
export const slabOf = (kind: NumericKind): Code =>
  setup(
    `${lowerName(kind)}Slab`,
    (name) =>
      code`const ${name} = /* @__PURE__ */ new ${Slab}<${typedArray(kind)}>(${typedArray(kind)});`,
  );

/** An array with no start to add, which takes less code and less work for each read. */
export const ownArray = (kind: NumericKind, length: Code): Code =>
  code`${runtime("views", "cut")}(${typedArray(kind)}, ${length})`;

/** A table with such arrays starts with so many rows, since an empty array would cost as much. */
export const FIRST_ROWS = 8;
