import { type Code, code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import type { Sought } from "../../cores/core.ts";
import { hasUserIdentity } from "../../plan-queries.ts";
import type { TypePlan } from "../../plan.ts";
import { lowerAscii } from "../../runtime/ascii.ts";
import { borrowSink, byteSink, spareSink } from "../../runtime/byte-sink.ts";
import { at } from "../../types/leaf.ts";
import { lastSlice, SLICE_TEXT } from "./sources.ts";

const folded = (unit: Code, foldAscii: boolean): Code =>
  foldAscii ? code`${lowerAscii}(${unit})` : code`(${unit})`;

const spells = (foldAscii: boolean): Code =>
  helper(
    foldAscii ? "spellsFolded" : "spells",
    (name) => code`
    const ${name} = (text: string, { units, length }: ${SLICE_TEXT.type}): boolean => {
      if (text.length !== length) return false;
      for (let at = 0; at < length; at++) if (${folded(code`text.charCodeAt(at)`, foldAscii)} !== ${folded(code`units[at] ?? 0`, foldAscii)}) return false;
      return true;
    };`,
  );

const holdsSlice = (foldAscii: boolean): Code =>
  helper(
    foldAscii ? "holdsFoldedSlice" : "holdsSlice",
    (name) => code`
    /** Whether the stored UTF-8 spells \`slice\`. */
    function ${name}(bytes: Uint8Array, start: number, length: number, slice: ${SLICE_TEXT.type}): boolean {
      const sink = ${borrowSink}();
      ${byteSink(false).text(code`slice`, foldAscii, SLICE_TEXT)}
      ${spareSink} = sink;
      if (sink.length !== length) return false;
      for (let at = 0; at < length; at++) if (${folded(code`bytes[start + at] ?? 0`, foldAscii)} !== sink.bytes[at]) return false;
      return true;
    }`,
  );

/** The last slice as a key, or undefined if the identity or the hash needs a string. */
export function soughtSlice(key: TypePlan): Sought | undefined {
  const steps = key.identity?.kind === "text" ? key.identity.steps : [];
  const foldAscii = steps.length > 0;
  if (
    key.kind !== "string" ||
    hasUserIdentity(key) ||
    key.hash?.kind === "custom" ||
    steps.some((step) => step !== "ascii-case-insensitive")
  )
    return undefined;
  const form: Sought["form"] = {
    title: "Slice",
    parts: [{ suffix: "", type: SLICE_TEXT.type, blank: lastSlice }],
    feed: (parts, sink) => sink.text(nth(parts), foldAscii, SLICE_TEXT),
    match: (stored, parts) => code`${spells(foldAscii)}(${nth(stored)}, ${nth(parts)})`,
    matchStored:
      key.maxBytes === undefined
        ? undefined
        : (cells, parts) =>
            code`${holdsSlice(foldAscii)}(${nth(cells).array}, ${nth(cells).index}, ${at(nth(cells, 1))} ?? 0, ${nth(parts)})`,
  };
  return { form, parts: [lastSlice] };
}
