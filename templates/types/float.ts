import { code, nth } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { literal } from "../code/text.ts";
import type { FloatKind, TypeOf } from "../plan.ts";
import {
  highWordAt,
  positiveZero,
  scratchFloat32,
  scratchFloat64,
  scratchWords,
} from "../helpers/bits.ts";
import type { Form, Site } from "../shape.ts";
import { dropsNegativeZero, guard, input, numberLayout, numericView, primitive } from "./leaf.ts";
import { bytesOf, decodeNumber, PLATFORM_NAMES } from "./numeric-kinds.ts";

const sameNumber = helper(
  "sameNumber",
  (name) => code`
  /** Like \`===\`, but NaN is NaN. */
  const ${name} = (left: number, right: number): boolean => left === right || Object.is(left, right);`,
);

export const compareNumbers = helper(
  "compareNumbers",
  (name) => code`
  /** Ascending, with NaN last. */
  function ${name}(left: number, right: number): number {
    return left < right ? -1 : left > right ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  }`,
);

const rankFloat32 = helper(
  "rankFloat32",
  (name) => code`
  /** An integer that sorts as \`value\` does: the bits of a negative float count the wrong way. */
  const ${name} = (value: number): number => {
    if (Number.isNaN(value)) return 0x7fffffff;
    ${scratchFloat32}[0] = ${positiveZero}(value);
    return (${scratchWords}[0] ?? 0) ^ (value < 0 ? 0x7fffffff : 0);
  };`,
);

const rankFloat64 = helper(
  "rankFloat64",
  (name) => code`
  /** One of two integers that sort as \`value\` does: the bits of a negative float count the wrong way. */
  const ${name} = (value: number, isHigh: boolean): number => {
    if (Number.isNaN(value)) return 0x7fffffff;
    ${scratchFloat64}[0] = ${positiveZero}(value);
    const word = (${scratchWords}[isHigh ? ${highWordAt} : 1 - ${highWordAt}] ?? 0) ^ (value < 0 ? 0x7fffffff : 0);
    return isHigh || value < 0 ? word : word ^ 0x80000000;
  };`,
);

export function floatShape({ kind, identity }: TypeOf<FloatKind>, site: Site): Form {
  const unsigned = dropsNegativeZero(site, identity?.kind);
  const changes = kind === "f32" || unsigned;
  const suffix = changes ? site.claim(`${site.suffix}Stored`) : site.suffix;
  return {
    ...primitive(site, code`number`, code`0`, suffix),
    ...numberLayout(site.suffix, kind),
    title: PLATFORM_NAMES[kind],
    arithmetic: "float",
    rank: (parts) =>
      kind === "f32"
        ? [code`${rankFloat32}(${nth(parts)})`]
        : [true, false].map((isHigh) => code`${rankFloat64}(${nth(parts)}, ${literal(isHigh)})`),
    view: numericView(kind),
    take(intake) {
      const value = input(intake, site);
      const rounded = kind === "f32" ? code`Math.fround(${value})` : value;
      return code`
        ${guard(intake, site, code`typeof ${value} !== "number"`, { name: "Number", mustBe: "a number" })}
        ${changes && code`const ${input(intake, { suffix })} = ${unsigned ? code`${positiveZero}(${rounded})` : rounded};`}`;
    },
    feed: (parts, sink) =>
      sink.float(unsigned ? nth(parts) : code`${positiveZero}(${nth(parts)})`, bytesOf(kind)),
    match: (left, right) => code`${sameNumber}(${nth(left)}, ${nth(right)})`,
    order: (left, right) => code`${compareNumbers}(${nth(left)}, ${nth(right)})`,
    encode: (parts, sink) => sink.float(nth(parts), bytesOf(kind)),
    decode: decodeNumber(kind),
  };
}
