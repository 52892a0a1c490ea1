import { type Code, code, join, nothing, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import { BOOLEAN, NUMBER, STRING } from "../../code/members.ts";
import type { KeyForm } from "../../cores/core.ts";
import { folding, mixed, mixedPair, mixUnits } from "../../elements/hashes/mixing-sink.ts";
import { folded } from "../../helpers/ascii.ts";
import { borrowSink, byteSink, returnSink } from "../../helpers/byte-sink.ts";
import { hasUserIdentity } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { TextKind } from "../../shape/index.ts";
import { at } from "../../elements/types/leaf.ts";
import { END, FROM, START } from "./slicing.ts";

const SLICE_TEXT: TextKind = { title: "Slice", type: runtime("text/slices", "Units") };

const matchesSlice = (foldAscii: boolean): Code =>
  helper(
    foldAscii ? "matchesFoldedSlice" : "matchesSlice",
    (name) => code`
    const ${name} = (text: string, { units, length }: ${SLICE_TEXT.type}): boolean => {
      if (text.length !== length) return false;
      for (let at = 0; at < length; at++)
        if (${folded(code`text.charCodeAt(at)`, foldAscii)} !== ${folded(code`units[at] ?? 0`, foldAscii)})
          return false;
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
      for (let at = 0; at < length; at++)
        if (${folded(code`bytes[start + at] ?? 0`, foldAscii)} !== ${SINK}.bytes[at]) return false;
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
  const shape: KeyForm["form"] = {
    title: "Slice",
    parts: [{ suffix: "", type: SLICE_TEXT.type, blank: nothing }],
    feed: (parts, sink) => sink.text(nth(parts), foldAscii, SLICE_TEXT),
    match: (stored, parts) => code`${matchesSlice(foldAscii)}(${nth(stored)}, ${nth(parts)})`,
    matchStored:
      key.maxBytes === undefined
        ? undefined
        : (cells, parts) =>
            code`${holdsSlice(foldAscii)}(${nth(cells).array}, ${nth(cells).index},
              ${at(nth(cells, 1))} ?? 0, ${nth(parts)})`,
  };
  return {
    form: shape,
    parts: [code`slice`],
    asKey: [code`${runtime("text/slices", "textOfUnits")}(slice)`],
  };
}

/** One way to read the code units of `source` from `start` up to `end`. */
interface UnitReader {
  readonly title: string;
  readonly source: Code;
  /** The number of units, if that is a fourth part. */
  readonly isCounted?: boolean;
  /** Statements that fold them into `hash` as those of a string are, and return it. */
  mix(fold: (unit: Code) => Code): Code;
  /** Statements that return whether they are those of `text`. */
  spell(fold: (unit: Code) => Code): Code;
}

const oneToOne = (
  title: string,
  source: Code,
  unitAt: (index: Code) => Code,
  isForeign?: Code,
): UnitReader => ({
  title,
  source,
  mix: (fold) => mixUnits(code`end - start`, (index) => fold(unitAt(code`start + ${index}`))),
  spell: (fold) => code`
    if (text.length !== end - start) return false;
    for (let at = 0; at < text.length; at++) {
      const unit = ${unitAt(code`start + at`)};
      if (${join([isForeign, code`${fold(code`unit`)} !== ${fold(code`text.charCodeAt(at)`)}`], " || ")}) return false;
    }
    return true;`,
});

/** Runs `body` on each `unit` of valid UTF-8, which is number `count`. */
const eachUnit = (body: Code): Code => code`
  for (let at = start, count = 0, low = 0; at < end || low > 0; count++) {
    const point = low || ${runtime("text/utf8", "pointAt")}(from, at);
    if (low === 0) at += ${runtime("text/utf8", "widthOf")}(from[at] ?? 0);
    const unit = ${runtime("text/utf8", "firstUnitOf")}(point);
    low = ${runtime("text/utf8", "secondUnitOf")}(point);
    ${body}
  }`;

const READINGS = {
  text: oneToOne("Substring", STRING, (index) => code`from.charCodeAt(${index})`),
  ascii: oneToOne(
    "Ascii",
    code`Uint8Array`,
    (index) => code`from[${index}] ?? 0`,
    code`unit >= 0x80`,
  ),
  utf8: {
    title: "Utf8",
    source: code`Uint8Array`,
    isCounted: true,
    mix: (fold) => code`
      let first = 0;
      hash = ${mixed(code`length`)};
      ${eachUnit(code`
        if (count % 2 === 0) first = ${fold(code`unit`)};
        else hash = ${mixedPair(code`first`, fold(code`unit`))};`)}
      return length % 2 === 0 ? hash : ${mixed(code`first`)};`,
    spell: (fold) => code`
      if (text.length !== length) return false;
      ${eachUnit(code`if (${fold(code`unit`)} !== ${fold(code`text.charCodeAt(count)`)}) return false;`)}
      return true;`,
  },
} satisfies Record<string, UnitReader>;

function formOf({ title, source, isCounted, ...reading }: UnitReader, foldAscii: boolean): KeyForm {
  const fold = (unit: Code): Code => folded(unit, foldAscii);
  const parameters = code`from: ${source}, start: number, end: number${isCounted && code`, length: number`}`;
  const define = (verb: string, first: Code, returns: Code, body: Code): Code =>
    helper(
      `${verb}${foldAscii ? "Folded" : ""}${title}`,
      (name) => code`const ${name} = (${first}, ${parameters}): ${returns} => { ${body} };`,
    );
  const mixAll = define("mix", code`hash: number, seed: number`, NUMBER, reading.mix(fold));
  const matchesAll = define("matchesSlice", code`text: string`, BOOLEAN, reading.spell(fold));
  const numbers = ["Start", "End", ...(isCounted ? ["Length"] : [])];
  return {
    form: {
      title: `${title}Slice`,
      parts: [
        { suffix: "Source", type: source, blank: nothing },
        ...numbers.map((suffix) => ({ suffix, type: NUMBER, blank: nothing })),
      ],
      feed: (parts, sink) => folding(sink.seeding, mixAll, ...parts),
      match: (stored, parts) => code`${matchesAll}(${nth(stored)}, ${join(parts)})`,
    },
    parts: [FROM, START, END, ...(isCounted ? [code`length`] : [])],
  };
}

/** A slice as a key, where it lies. That needs the default hash and a stored string. */
export function formsInPlace(key: TypePlan): Record<keyof typeof READINGS, KeyForm> | undefined {
  const isSuited =
    key.kind === "string" && key.maxBytes === undefined && (key.hash?.kind ?? "auto") === "auto";
  if (!isSuited || !sliceForm(key)) return undefined;
  const of = (reading: UnitReader): KeyForm => formOf(reading, key.identity?.kind === "text");
  return { text: of(READINGS.text), ascii: of(READINGS.ascii), utf8: of(READINGS.utf8) };
}
