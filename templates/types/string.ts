import { code, nth } from "../code/code.ts";
import { SOURCE } from "../code/locals.ts";
import { STRING } from "../code/members.ts";
import { readText } from "../helpers/byte-source.ts";
import type { Form, Site } from "../shape.ts";
import { comparison, guard, input, primitive, referenceLayout, strictMatch } from "./leaf.ts";

const feed: Form["feed"] = (parts, sink) => sink.text(nth(parts));

export const compareStrings = comparison("String", STRING);

export const stringShape = (site: Site): Form => ({
  ...primitive(site, STRING, code`""`),
  ...referenceLayout(site.suffix, STRING, code`""`),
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
  decode: code`${readText}(${SOURCE})`,
});
