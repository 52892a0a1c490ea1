import { type Code, code, nth } from "../../code/code.ts";
import { STRING } from "../../code/members.ts";
import type { BareShape, Sink, Site } from "../../shape/index.ts";
import { comparison, guard, input, primitive, referenceLayout, strictMatch } from "./leaf.ts";

export const feedText = (sink: Sink, field: string, text: Code, foldAscii = false): Code =>
  sink.someText?.(field, text, foldAscii) ?? sink.text(text, foldAscii);

export const compareStrings = comparison("String", STRING);

export const stringShape = (site: Site): BareShape => ({
  ...primitive(site, STRING, code`""`),
  ...referenceLayout(site.suffix, STRING, code`""`),
  title: "String",
  take: (intake) =>
    guard(intake, site, code`typeof ${input(intake, site)} !== "string"`, {
      name: "String",
      mustBe: "a string",
    }),
  fits: (value) => code`typeof ${value} === "string"`,
  feed: (parts, sink) => feedText(sink, site.suffix, nth(parts)),
  match: strictMatch,
  order: compareStrings,
  encode: (parts, sink) => sink.text(nth(parts)),
  decode: (decoder) => decoder.text,
});
