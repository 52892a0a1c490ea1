import { code, nth } from "../../code/code.ts";
import { positiveZero } from "../../helpers/bits.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { at, guard, input, integerRelation, numberLayout, numericView, primitive } from "./leaf.ts";

/** A safe integer as the two words of its 64-bit two's complement. */
export const feedInt53: BareShape["feed"] = (parts, sink) => code`
  ${sink.integer(code`${nth(parts)} | 0`, 4)}
  ${sink.integer(code`Math.floor(${nth(parts)} / 2 ** 32)`, 4)}`;

export const rankInt53: BareShape["rank"] = (parts) => [
  code`Math.floor(${nth(parts)} / 2 ** 32)`,
  code`${nth(parts)} ^ 0x80000000`,
];

export const int53Shape = (site: Site): BareShape => ({
  ...primitive(site, code`number`, code`0`),
  ...numberLayout(site.suffix, "f64"),
  ...integerRelation,
  title: "Int53",
  arithmetic: "integer",
  view: numericView("f64"),
  fits: (value) => code`Number.isSafeInteger(${value})`,
  take: (intake) =>
    guard(intake, site, code`!Number.isSafeInteger(${input(intake, site)})`, {
      name: "SafeInteger",
      mustBe: "a safe integer",
      rightType: "number",
    }),
  // −0 is no integer of its own.
  store: (cells, parts) => code`${at(nth(cells))} = ${positiveZero}(${nth(parts)});`,
  normalized: (parts) => [code`${positiveZero}(${nth(parts)})`],
  rank: rankInt53,
  feed: feedInt53,
  encode: feedInt53,
  decode: (decoder) => decoder.int53,
});
