import { type Code, code, join, nothing, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import type { KeyForm } from "../../cores/core.ts";
import { mixUnits } from "../../hashes/auto.ts";
import { folded } from "../../helpers/ascii.ts";
import { borrowSink, byteSink, returnSink } from "../../helpers/byte-sink.ts";
import { hasUserIdentity } from "../../plan-queries.ts";
import type { TypePlan } from "../../plan.ts";
import { at } from "../../types/leaf.ts";
import { SLICE_TEXT } from "./sources.ts";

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
      const ${SINK} = ${borrowSink}();
      ${byteSink(false).text(code`slice`, foldAscii, SLICE_TEXT)}
      ${returnSink}(${SINK});
      if (${SINK}.length !== length) return false;
      for (let at = 0; at < length; at++) if (${folded(code`bytes[start + at] ?? 0`, foldAscii)} !== ${SINK}.bytes[at]) return false;
      return true;
    }`,
  );

/** The last slice as a key, or undefined if the identity or the hash needs a string. */
export function sliceForm(key: TypePlan): KeyForm | undefined {
  const steps = key.identity?.kind === "text" ? key.identity.steps : [];
  const foldAscii = steps.length > 0;
  if (
    key.kind !== "string" ||
    hasUserIdentity(key) ||
    key.hash?.kind === "custom" ||
    steps.some((step) => step !== "ascii-case-insensitive")
  )
    return undefined;
  const form: KeyForm["form"] = {
    title: "Slice",
    parts: [{ suffix: "", type: SLICE_TEXT.type, blank: nothing }],
    feed: (parts, sink) => sink.text(nth(parts), foldAscii, SLICE_TEXT),
    match: (stored, parts) => code`${spells(foldAscii)}(${nth(stored)}, ${nth(parts)})`,
    matchStored:
      key.maxBytes === undefined
        ? undefined
        : (cells, parts) =>
            code`${holdsSlice(foldAscii)}(${nth(cells).array}, ${nth(cells).index}, ${at(nth(cells, 1))} ?? 0, ${nth(parts)})`,
  };
  return { form, parts: [code`slice`] };
}

const mixAscii = (foldAscii: boolean): Code =>
  helper(
    foldAscii ? "mixFoldedAscii" : "mixAscii",
    (name) => code`
    const ${name} = (hash: number, bytes: Uint8Array, start: number, end: number): number => {
      ${mixUnits(code`end - start`, (index) => folded(code`bytes[start + ${index}] ?? 0`, foldAscii))}
    };`,
  );

const spellsAscii = (foldAscii: boolean): Code =>
  helper(
    foldAscii ? "spellsFoldedAscii" : "spellsAscii",
    (name) => code`
    const ${name} = (text: string, bytes: Uint8Array, start: number, end: number): boolean => {
      if (text.length !== end - start) return false;
      for (let at = 0; at < text.length; at++) {
        const byte = bytes[start + at] ?? 0;
        if (byte >= 0x80 || ${folded(code`byte`, foldAscii)} !== ${folded(code`text.charCodeAt(at)`, foldAscii)}) return false;
      }
      return true;
    };`,
  );

/** The bytes `source` as a key, where they lie. It finds only ASCII, and needs the default hash and a stored string. */
export function asciiForm(key: TypePlan): KeyForm | undefined {
  const isSuited =
    key.kind === "string" && key.maxBytes === undefined && (key.hash?.kind ?? "auto") === "auto";
  if (!isSuited || !sliceForm(key)) return undefined;
  const foldAscii = key.identity?.kind === "text";
  const form: KeyForm["form"] = {
    title: "AsciiSlice",
    parts: [
      { suffix: "Bytes", type: code`Uint8Array`, blank: nothing },
      ...["Start", "End"].map((suffix) => ({ suffix, type: NUMBER, blank: nothing })),
    ],
    feed: (parts) => code`hash = ${mixAscii(foldAscii)}(hash, ${join(parts)});`,
    match: (stored, parts) => code`${spellsAscii(foldAscii)}(${nth(stored)}, ${join(parts)})`,
  };
  return { form, parts: [code`source`, code`start`, code`end`] };
}
