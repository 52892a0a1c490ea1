import { code, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { isReference } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape } from "../../shape/index.ts";

const compareSigned = runtime("values/comparing", "compareSignedNumbers");

/** `Object.is`. It differs from `value` only where a −0 can be stored. */
export function sameValue(shape: BareShape, type: TypePlan): BareShape {
  const match: BareShape["match"] = (left, right) => code`Object.is(${nth(left)}, ${nth(right)})`;
  if (isReference(type)) return { ...shape, match };
  if (shape.arithmetic !== "float") return shape;
  return {
    ...shape,
    match,
    feed: shape.encode,
    rank: undefined,
    order: (left, right) => code`${compareSigned}(${nth(left)}, ${nth(right)})`,
  };
}
