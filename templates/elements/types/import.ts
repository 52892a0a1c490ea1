import { code, nth } from "../../code/code.ts";
import { userFunction, userType } from "../../code/declarations.ts";
import type { TypeOf } from "../../plan/index.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { input } from "./leaf.ts";
import { referenceShape } from "./unknown.ts";

export function importShape(plan: TypeOf<"import">, site: Site): BareShape {
  const reference = referenceShape(plan, site, userType(plan.type));
  if (!plan.clone) return reference;

  const clone = userFunction(plan.clone);
  const own = { ...nth(reference.parts), suffix: site.claim(`${site.suffix}Own`), isTyped: true };
  return {
    ...reference,
    primitive: false,
    parts: [own],
    take(intake) {
      const value = input(intake, site);
      return code`const ${input(intake, own)} = ${intake.to === "store" ? code`${clone}(${value})` : value};`;
    },
    build: (parts, purpose) =>
      purpose === "hand out"
        ? code`${clone}(${reference.build(parts, purpose)})`
        : reference.build(parts, purpose),
  };
}
