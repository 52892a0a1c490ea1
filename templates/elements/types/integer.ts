import { type Code, code, nth } from "../../code/code.ts";
import type { IntegerKind, TypeOf } from "../../plan/index.ts";
import { bytesOf, PLATFORM_NAMES, rangeOf } from "../../plan/numbers.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { integerDomain } from "./domain.ts";
import { guard, input, integerRelation, numberLayout, numericView, primitive } from "./leaf.ts";
/** What the kind would make of a number: it fits if that changes nothing. */
const WRAPPED: Readonly<Record<IntegerKind, (value: Code) => Code>> = {
  i8: (value) => code`(${value} << 24) >> 24`,
  u8: (value) => code`${value} & 0xff`,
  i16: (value) => code`(${value} << 16) >> 16`,
  u16: (value) => code`${value} & 0xffff`,
  i32: (value) => code`${value} | 0`,
  u32: (value) => code`${value} >>> 0`,
};

export function integerShape({ kind }: TypeOf<IntegerKind>, site: Site): BareShape {
  const [least, most] = rangeOf(kind);
  const feed: BareShape["feed"] = (parts, sink) => sink.integer(nth(parts), bytesOf(kind));
  return {
    ...primitive(site, code`number`, code`0`),
    ...numberLayout(site.suffix, kind),
    ...integerRelation,
    title: PLATFORM_NAMES[kind],
    arithmetic: "integer",
    rank: (parts) => [kind === "u32" ? code`${nth(parts)} ^ 0x80000000` : nth(parts)],
    domain: integerDomain(Number(least), Number(most)),
    view: numericView(kind),
    fits: (value) => code`(typeof ${value} === "number" && (${WRAPPED[kind](value)}) === ${value})`,
    take(intake) {
      const value = input(intake, site);
      const fails = code`typeof ${value} !== "number" || (${WRAPPED[kind](value)}) !== ${value}`;
      return guard(intake, site, fails, {
        name: PLATFORM_NAMES[kind],
        mustBe: `an integer from ${least} to ${most}`,
        rightType: "number",
      });
    },
    // −0 passes the check, and must come out as it would from a typed array.
    normalized: (parts) => [
      kind === "u32" ? code`(${nth(parts)} >>> 0)` : code`(${nth(parts)} | 0)`,
    ],
    feed,
    encode: feed,
    decode: (decoder) => decoder.number(kind),
  };
}
