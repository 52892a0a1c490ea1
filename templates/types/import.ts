import { code, nth } from "../code/code.ts";
import { userFunction, userType } from "../code/declarations.ts";
import type { TypeOf } from "../plan.ts";
import type { Shape, Site } from "../shape.ts";
import { input } from "./leaf.ts";
import { unknownShape } from "./unknown.ts";

/** The part is `unknown`, since an empty row holds `undefined` whatever the user's type is. */
export function importShape(plan: TypeOf<"import">, site: Site): Shape {
  const type = userType(plan.type);
  const reference: Shape = {
    ...unknownShape(plan, site),
    type,
    probeType: type,
    build: (parts) => code`(${nth(parts)} as ${type})`,
  };
  if (!plan.clone) return reference;

  const clone = userFunction(plan.clone);
  const own = { ...nth(reference.parts), suffix: site.claim(`${site.suffix}Own`) };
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
