import { type Code, code } from "../code/code.ts";
import { runtime, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape/index.ts";
import { typedArray } from "../elements/types/numeric-kinds.ts";
import { PLATFORM_NAMES } from "../plan/numbers.ts";

// There are two ways to cut a small array from a shared block. A piece of a slab makes no object, so a
// whole class, which may be made by the thousand, takes that. But every read must add the piece's start,
// so a class whose list shows no order, and is there to be small and quick to start, takes a view.

const Slab = runtime("tables/slab", "Slab");

const lowerName = (kind: NumericKind): string =>
  PLATFORM_NAMES[kind].replace(/^./, (first) => first.toLowerCase());

/** It hands out pieces, each a shared array and a start. */
export const slabOf = (kind: NumericKind): Code =>
  setup(
    `${lowerName(kind)}Slab`,
    (name) =>
      code`const ${name} = /* @__PURE__ */ new ${Slab}<${typedArray(kind)}>(${typedArray(kind)});`,
  );

/** A view, which has no start to add. */
export const ownArray = (kind: NumericKind, length: Code): Code =>
  code`${runtime("tables/views", "cut")}(${typedArray(kind)}, ${length})`;

/** A table with such arrays starts with so many rows, since an empty array would cost as much. */
export const FIRST_ROWS = 8;
