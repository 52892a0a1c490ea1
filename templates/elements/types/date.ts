import { code, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { feedInt53, rankInt53 } from "./int53.ts";
import { guard, input, integerRelation, numberLayout } from "./leaf.ts";

export const isDate = runtime("values/checks", "isDate");

export function dateShape(site: Site): BareShape {
  const type = code`Date`;
  const time = { suffix: site.claim(`${site.suffix}Time`), type: code`number`, blank: code`0` };
  return {
    ...numberLayout(site.suffix, "f64"),
    ...integerRelation,
    title: "Date",
    type,
    probeType: type,
    parts: [time],
    take: (intake) => code`
      ${guard(intake, site, code`!${isDate}(${input(intake, site)})`, { name: "Date", mustBe: "a Date" })}
      const ${input(intake, time)} = ${input(intake, site)}.getTime();
      ${guard(intake, site, code`Number.isNaN(${input(intake, time)})`, {
        name: "ValidDate",
        mustBe: "a Date whose time is a number",
        rightType: "number",
        shown: input(intake, time),
      })}`,
    split: (value) => [code`${value}.getTime()`],
    build: (parts) => code`new Date(${nth(parts)})`,
    rank: rankInt53,
    feed: feedInt53,
    encode: feedInt53,
    decode: (decoder) => code`new Date(${decoder.int53})`,
  };
}
