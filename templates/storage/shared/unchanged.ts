import type { Code } from "../../code/code.ts";
import { shapeIn } from "../../kinds/common.ts";
import { isTable, withChildren } from "../../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan/index.ts";
import type { Parts } from "../../shape/index.ts";

const exactly = (type: TypePlan): TypePlan =>
  withChildren({ ...type, identity: { kind: "same-value" }, hash: undefined }, exactly);

/** Whether the stored parts are still `old` in every detail, whatever the type's identity overlooks. */
export function isUnchanged(plan: ContainerPlan, type: TypePlan, stored: Parts, old: Code): Code {
  const shape = shapeIn(plan, exactly(type), isTable(plan) ? "value" : "element", "value");
  return shape.match(stored, shape.split(old));
}

export const RETRY_DOCS =
  "It runs with no lock held, and runs again if another thread changed the value meanwhile.";
