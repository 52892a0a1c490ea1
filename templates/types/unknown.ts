import { code, nothing, nth } from "../code/code.ts";
import type { TypePlan } from "../plan.ts";
import { sameValueZero } from "../runtime/references.ts";
import type { Shape, Site } from "../shape.ts";
import { dropsNegativeZero, input, primitive, referenceLayout } from "./leaf.ts";

export function unknownShape({ identity }: TypePlan, site: Site): Shape {
  const unsigned = dropsNegativeZero(site, identity?.kind);
  const suffix = unsigned ? site.claim(`${site.suffix}Stored`) : site.suffix;
  return {
    ...primitive(site, code`unknown`, code`undefined`, suffix),
    ...referenceLayout(site.suffix, code`unknown`, code`undefined`, true),
    title: "Reference",
    take(intake) {
      const value = input(intake, site);
      return unsigned
        ? code`const ${input(intake, { suffix })} = Object.is(${value}, -0) ? 0 : ${value};`
        : nothing;
    },
    feed: (parts, sink) => sink.anything(nth(parts)),
    match: (left, right) => code`${sameValueZero}(${nth(left)}, ${nth(right)})`,
    // A plan never asks for the bytes of a reference.
    encode: () => nothing,
    decode: nothing,
  };
}
