import { code, nth } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { isReference } from "../plan-queries.ts";
import type { TypePlan } from "../plan.ts";
import type { Form } from "../shape.ts";
import { compareNumbers } from "../types/float.ts";

const compareSigned = helper(
  "compareSignedNumbers",
  (name) => code`
  /** Ascending, with −0 before 0 and NaN last. */
  function ${name}(left: number, right: number): number {
    return ${compareNumbers}(left, right) || Number(Object.is(right, -0)) - Number(Object.is(left, -0));
  }`,
);

/** `Object.is`. It differs from `value` only where a −0 can be stored. */
export function sameValue(shape: Form, type: TypePlan): Form {
  const match: Form["match"] = (left, right) => code`Object.is(${nth(left)}, ${nth(right)})`;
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
