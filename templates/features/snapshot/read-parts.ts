import { type Code, code, nth } from "../../code/code.ts";
import { identifier } from "../../code/text.ts";
import { shapeIn } from "../../kinds/common.ts";
import { partsOf } from "../../parts.ts";
import { childrenOf } from "../../plan-queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan.ts";
import type { Shape } from "../../shape.ts";

/** The scalars of `type` in order, if any bytes that decode give one that fits. */
function plainScalarsOf(type: TypePlan): TypePlan[] | undefined {
  if (type.kind !== "struct" && type.kind !== "tuple") {
    return /^([iu](8|16|32)|f32|f64|i53|bool)$/.test(type.kind) ||
      (type.kind === "string" && type.maxBytes === undefined)
      ? [type]
      : undefined;
  }
  const scalars = childrenOf(type).map(plainScalarsOf);
  return scalars.every((each) => each !== undefined) ? scalars.flat() : undefined;
}

/** Reads one value from `source` and declares its parts, with no object in between where it needs no check. */
export function readParts(
  plan: ContainerPlan,
  type: TypePlan,
  shape: Shape,
  variable: string,
  take: Code,
): Code {
  const scalars = childrenOf(type).length > 0 ? plainScalarsOf(type) : undefined;
  if (scalars?.length !== shape.parts.length)
    return code`${[code`const ${identifier(variable)}: ${shape.type} = ${shape.decode};`, take]}`;
  return code`${partsOf(shape, variable).map(
    (part, position) =>
      code`const ${part} = ${shapeIn(plan, { ...nth(scalars, position), as: undefined }, "value", "value").decode};`,
  )}`;
}
