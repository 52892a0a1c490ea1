import { code, nth } from "../code/code.ts";
import { readText } from "../runtime/byte-source.ts";
import type { Shape, Site } from "../shape.ts";
import { comparison, guard, input, primitive, referenceLayout, strictMatch } from "./leaf.ts";

const feed: Shape["feed"] = (parts, sink) => sink.text(nth(parts));

export const compareStrings = comparison("String", code`string`);

export const stringShape = (site: Site): Shape => ({
  ...primitive(site, code`string`, code`""`),
  ...referenceLayout(site.suffix, code`string`, code`""`),
  title: "String",
  take: (intake) =>
    guard(intake, site, code`typeof ${input(intake, site)} !== "string"`, {
      name: "String",
      mustBe: "a string",
    }),
  feed,
  match: strictMatch,
  order: compareStrings,
  encode: feed,
  decode: code`${readText}(source)`,
});
