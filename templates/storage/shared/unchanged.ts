import type { Code } from "../../code/code.ts";
import { shapeIn } from "../../kinds/common.ts";
import { isTable } from "../../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan/index.ts";
import type { Parts } from "../../shape/index.ts";

function exactly(type: TypePlan): TypePlan {
  const own = { ...type, identity: { kind: "same-value" }, hash: undefined } as const;
  if (own.kind === "struct")
    return { ...own, fields: own.fields.map((field) => ({ ...field, type: exactly(field.type) })) };
  if ("items" in own) return { ...own, items: own.items.map(exactly) };
  return "item" in own ? { ...own, item: exactly(own.item) } : own;
}

/** Whether the stored parts are still `old` in every detail, whatever the type's identity overlooks. */
export function isUnchanged(plan: ContainerPlan, type: TypePlan, stored: Parts, old: Code): Code {
  const shape = shapeIn(plan, exactly(type), isTable(plan) ? "value" : "element", "value");
  return shape.match(stored, shape.split(old));
}

export const RETRY_DOCS =
  "It runs with no lock held, and runs again if another thread changed the value meanwhile.";
