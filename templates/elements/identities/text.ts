import { type Code, code, nth } from "../../code/code.ts";
import { STRING } from "../../code/members.ts";
import type { TextRelation } from "../../plan/index.ts";
import { followsUnicode } from "../../plan/queries.ts";
import { compareIgnoringAsciiCase, sameIgnoringAsciiCase } from "../../helpers/ascii.ts";
import type { BareShape, Parts } from "../../shape/index.ts";
import { compareStrings, feedText } from "../types/string.ts";
import { asciiCaseInsensitive } from "./ascii-case-insensitive.ts";
import { caseInsensitive } from "./case-insensitive.ts";
import { nfc } from "./nfc.ts";
import type { TextStep } from "./text-step.ts";
import { trimmed } from "./trimmed.ts";
import { uri } from "./uri.ts";

const STEPS: Readonly<Record<TextRelation, TextStep>> = {
  "ascii-case-insensitive": asciiCaseInsensitive,
  "case-insensitive": caseInsensitive,
  nfc,
  trimmed,
  uri,
};

/** Strings that agree after each of `relations` in turn. */
export function textIdentity(shape: BareShape, relations: readonly TextRelation[]): BareShape {
  const steps = relations.map((relation) => STEPS[relation]);
  const last = nth(steps, steps.length - 1);
  const foldAscii = last.beforeAsciiFolding !== undefined;
  const prepare = (parts: Parts): Code =>
    (last.beforeAsciiFolding ?? last.canonical)(
      steps.slice(0, -1).reduce((text, step) => step.canonical(text), nth(parts)),
    );
  const onlyFolds = steps.length === 1 && last === asciiCaseInsensitive;
  const agree: BareShape["match"] = (left, right) =>
    foldAscii
      ? code`${sameIgnoringAsciiCase}(${prepare(left)}, ${prepare(right)})`
      : code`${prepare(left)} === ${prepare(right)}`;
  const { matchStored } = shape;
  return {
    ...shape,
    normalForm: {
      type: STRING,
      blank: code`""`,
      of: (parts) => steps.reduce((text, step) => step.canonical(text), nth(parts)),
      order: compareStrings,
    },
    decode: (decoder) =>
      (followsUnicode(relations) ? decoder.unicodeText?.(nth(shape.parts).suffix) : undefined) ??
      shape.decode(decoder),
    feed: (parts, sink) => feedText(sink, nth(shape.parts).suffix, prepare(parts), foldAscii),
    match: onlyFolds
      ? agree
      : (left, right) => code`(${nth(left)} === ${nth(right)} || ${agree(left, right)})`,
    matchStored:
      matchStored &&
      ((cells, parts) =>
        onlyFolds
          ? matchStored(cells, parts, true)
          : code`(${matchStored(
              cells,
              parts,
              steps.length === 1 && foldAscii,
            )} || ${agree(shape.load(cells), parts)})`),
    order: (left, right) =>
      foldAscii
        ? code`${compareIgnoringAsciiCase}(${prepare(left)}, ${prepare(right)})`
        : compareStrings([prepare(left)], [prepare(right)]),
  };
}
