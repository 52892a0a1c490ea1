import type { TablePlan } from "../plan.ts";
import { bitsCore, suitsBits } from "./bits/index.ts";
import type { Core, CoreSpec } from "./core.ts";
import { denseCore } from "./dense.ts";
import { directIndex } from "./indexes/direct.ts";
import { nativeIndex, suitsNativeMap } from "./indexes/native.ts";
import type { IndexChoice } from "./indexes/row-index.ts";
import { wordIndex } from "./indexes/words.ts";
import { linkedCore } from "./linked/index.ts";

const indexFor = (plan: TablePlan): IndexChoice =>
  plan.key.hash?.kind === "direct"
    ? directIndex
    : suitsNativeMap(plan)
      ? nativeIndex
      : wordIndex(plan);

/** The core of a table on this thread. */
export function localCore(spec: CoreSpec): Core {
  const index = indexFor(spec.plan);
  if (spec.plan.evict) return linkedCore(spec, index);
  return index === directIndex && suitsBits(spec) ? bitsCore(spec) : denseCore(spec, index);
}
