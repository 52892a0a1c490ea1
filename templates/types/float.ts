import { code, nth } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import type { FloatKind, TypeOf } from "../plan.ts";
import type { Shape, Site } from "../shape.ts";
import { dropsNegativeZero, guard, input, numberLayout, numericView, primitive } from "./leaf.ts";
import { bytesOf, decodeNumber, PLATFORM_NAMES } from "./numeric-kinds.ts";

const sameNumber = helper(
  "sameNumber",
  (name) => code`
  /** Like \`===\`, but NaN is NaN. */
  const ${name} = (left: number, right: number): boolean => {
    return left === right || (left !== left && right !== right);
  };`,
);

export const compareNumbers = helper(
  "compareNumbers",
  (name) => code`
  /** Ascending, with NaN last. */
  function ${name}(left: number, right: number): number {
    return left < right ? -1 : left > right ? 1 : Number(left !== left) - Number(right !== right);
  }`,
);

export function floatShape({ kind, identity }: TypeOf<FloatKind>, site: Site): Shape {
  const unsigned = dropsNegativeZero(site, identity?.kind);
  const changes = kind === "f32" || unsigned;
  const suffix = changes ? site.claim(`${site.suffix}Stored`) : site.suffix;
  return {
    ...primitive(site, code`number`, code`0`, suffix),
    ...numberLayout(site.suffix, kind),
    title: PLATFORM_NAMES[kind],
    arithmetic: "float",
    view: numericView(kind),
    take(intake) {
      const value = input(intake, site);
      const rounded = kind === "f32" ? code`Math.fround(${value})` : value;
      return code`
        ${guard(intake, site, code`typeof ${value} !== "number"`, { name: "Number", mustBe: "a number" })}
        ${changes && code`const ${input(intake, { suffix })} = ${rounded}${unsigned ? code` + 0; // −0 becomes 0` : code`;`}`}`;
    },
    feed: (parts, sink) =>
      sink.float(unsigned ? nth(parts) : code`${nth(parts)} + 0`, bytesOf(kind)),
    match: (left, right) => code`${sameNumber}(${nth(left)}, ${nth(right)})`,
    order: (left, right) => code`${compareNumbers}(${nth(left)}, ${nth(right)})`,
    encode: (parts, sink) => sink.float(nth(parts), bytesOf(kind)),
    decode: decodeNumber(kind),
  };
}
