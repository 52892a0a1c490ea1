import { code } from "../../code/code.ts";
import { exported } from "../../code/declarations.ts";
import { pascalCase } from "../../code/text.ts";
import type { TypeOf } from "../../plan/index.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { guard, input } from "./leaf.ts";
import { referenceShape } from "./unknown.ts";

/** Another container of the schema, held by reference. */
export function containerShape(plan: TypeOf<"container">, site: Site): BareShape {
  const type = exported(plan.container);
  return {
    ...referenceShape(plan, site, type),
    take: (intake) =>
      guard(intake, site, code`!(${input(intake, site)} instanceof ${type})`, {
        name: pascalCase(plan.container),
        mustBe: `an instance of ${plan.container}`,
      }),
  };
}
