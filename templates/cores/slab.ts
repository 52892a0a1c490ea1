import { code, type Code } from "../code/code.ts";
import { helper, runtime, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { PLATFORM_NAMES, typedArray, zeroOf } from "../types/numeric-kinds.ts";

const Slab = runtime("slab", "Slab");

const lowerName = (kind: NumericKind): string =>
  PLATFORM_NAMES[kind].replace(/^./, (first) => first.toLowerCase());

export const slabOf = (kind: NumericKind): Code =>
  setup(
    `${lowerName(kind)}Slab`,
    (name) =>
      code`const ${name} = /* @__PURE__ */ new ${Slab}<${typedArray(kind)}>(${typedArray(kind)});`,
  );

export const copierOf = (kind: NumericKind): Code =>
  helper(
    `copy${PLATFORM_NAMES[kind]}s`,
    (name) => code`
    function ${name}(to: ${typedArray(kind)}, toAt: number, from: ${typedArray(kind)}, at: number, count: number): void {
      if (count > 64) to.set(from.subarray(at, at + count), toAt);
      else for (let i = 0; i < count; i++) to[toAt + i] = from[at + i] ?? ${zeroOf(kind)};
    }`,
  );
