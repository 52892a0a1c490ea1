import { bitsCore, suitsBits } from "./bits/index.ts";
import type { Core, CoreSpec, Needs } from "./core.ts";
import { denseCore } from "./dense/index.ts";
import { directIndex } from "./indexes/direct.ts";
import { nativeIndex, suitsNativeMap } from "./indexes/native.ts";
import type { IndexChoice } from "./indexes/row-index.ts";
import { suitsText, textIndex } from "./indexes/text/index.ts";
import { wordIndex } from "./indexes/words.ts";
import { linkedCore } from "./linked/index.ts";
import { slotsCore, suitsSlots } from "./slots.ts";
import { sortedCore } from "./sorted/index.ts";

function indexFor(spec: CoreSpec): IndexChoice {
  if (spec.keyType.hash?.kind === "direct") return directIndex;
  if (suitsText(spec)) return textIndex;
  return suitsNativeMap(spec) ? nativeIndex : wordIndex(spec);
}

const inRows = (spec: CoreSpec): Core =>
  (spec.needs.evict ? linkedCore : denseCore)(spec, indexFor(spec));

const CORES: Readonly<Record<Needs["order"], (spec: CoreSpec) => Core>> = {
  insertion: inRows,
  any: (spec) => (suitsBits(spec) ? bitsCore(spec) : inRows(spec)),
  sorted: sortedCore,
  unseen: (spec) =>
    suitsBits(spec) ? bitsCore(spec) : suitsSlots(spec) ? slotsCore(spec) : inRows(spec),
};

/** The core of a table on this thread. */
export const localCore = (spec: CoreSpec): Core => CORES[spec.needs.order](spec);
