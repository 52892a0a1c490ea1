import { code, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import { positiveZero } from "../../helpers/bits.ts";
import type { FloatKind, TypeOf } from "../../plan/index.ts";
import { bytesOf, PLATFORM_NAMES } from "../../plan/numbers.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { dropsNegativeZero, guard, input, numberLayout, numericView, primitive } from "./leaf.ts";
const overflowsFloat32 = runtime("values/floats", "overflowsFloat32");
const sameNumber = runtime("values/floats", "sameNumber");
export const compareNumbers = runtime("values/floats", "compareNumbers");
const rankFloat32 = runtime("values/floats", "rankFloat32");
const rankFloat64 = runtime("values/floats", "rankFloat64");

export function floatShape(
  { kind, identity, isUnbounded }: TypeOf<FloatKind>,
  site: Site,
): BareShape {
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
    fits: changes ? undefined : (value) => code`typeof ${value} === "number"`,
    take(intake) {
      const value = input(intake, site);
      const overflows = code`${overflowsFloat32}(${value})`;
      const rounded =
        kind === "f64"
          ? value
          : isUnbounded
            ? code`${overflows} ? ${value} : Math.fround(${value})`
            : code`Math.fround(${value})`;
      return code`
        ${guard(intake, site, code`typeof ${value} !== "number"`, { name: "Number", mustBe: "a number" })}
        ${
          kind === "f32" &&
          !isUnbounded &&
          guard({ ...intake, orElse: undefined }, site, overflows, {
            name: "Float32",
            mustBe: "within the range of an f32, about ±3.4e38",
            rightType: "number",
          })
        }
        ${
          changes &&
          code`const ${input(intake, { suffix })} = ${unsigned ? code`${positiveZero}(${rounded})` : rounded};`
        }`;
    },
    feed: (parts, sink) =>
      sink.float(unsigned ? nth(parts) : code`${positiveZero}(${nth(parts)})`, bytesOf(kind)),
    match: (left, right) => code`${sameNumber}(${nth(left)}, ${nth(right)})`,
    order: (left, right) => code`${compareNumbers}(${nth(left)}, ${nth(right)})`,
    encode: (parts, sink) => sink.float(nth(parts), bytesOf(kind)),
    decode: (decoder) => decoder.number(kind),
  };
}
