import { cast } from "../../code/casts.ts";
import { code, type Code, nothing, nth } from "../../code/code.ts";
import { sameValueZero } from "../../helpers/references.ts";
import { hasItsType, typed } from "../../shape/parts.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { dropsNegativeZero, input, primitive, referenceLayout } from "./leaf.ts";

export function unknownShape({ identity }: TypePlan, site: Site): BareShape {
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
    decode: () => nothing,
  };
}

/** The part is `unknown`, since an empty row holds `undefined` whatever `type` is. */
export function referenceShape(plan: TypePlan, site: Site, type: Code): BareShape {
  const shape = unknownShape(plan, site);
  const isParameter = plan.kind === "param";
  const part = nth(shape.parts);
  // A type parameter is in scope only in the class, where a whole value has that type.
  const isTyped = part.suffix === site.suffix && (!isParameter || site.suffix === "");
  return {
    ...shape,
    type,
    probeType: type,
    primitive: false,
    parts: [{ ...part, isTyped }],
    split: (value) => [typed(value)],
    build: (parts, purpose) =>
      hasItsType(nth(parts)) && (!isParameter || purpose === "hand out")
        ? nth(parts)
        : cast(nth(parts), type),
  };
}
