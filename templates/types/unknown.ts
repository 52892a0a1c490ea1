import { code, type Code, nothing, nth } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { sameValueZero } from "../helpers/references.ts";
import type { TypePlan } from "../plan.ts";
import type { Form, Site } from "../shape.ts";
import { dropsNegativeZero, input, primitive, referenceLayout } from "./leaf.ts";

export function unknownShape({ identity }: TypePlan, site: Site): Form {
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

/** The part is `unknown`, since an empty row holds `undefined` whatever `type` is. */
export const referenceShape = (plan: TypePlan, site: Site, type: Code): Form => ({
  ...unknownShape(plan, site),
  type,
  probeType: type,
  primitive: false,
  build: (parts) => code`${restore}<${type}>(${nth(parts)})`,
});

export const restore = runtime("typing", "restore");
