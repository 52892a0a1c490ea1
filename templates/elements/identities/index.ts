import { nth } from "../../code/code.ts";
import { childrenOf } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape } from "../../shape/index.ts";
import { canonicalIdentity } from "./canonical.ts";
import { equalsIdentity } from "./equals.ts";
import { sameValue } from "./same-value.ts";
import { textIdentity } from "./text.ts";
import { unordered } from "./unordered.ts";

/** Each type compares by `value`, which is also `reference`; a struct applies `by` as it is laid out. */
export function withIdentity(shape: BareShape, type: TypePlan): BareShape {
  const { identity } = type;
  switch (identity?.kind) {
    case "same-value":
      return sameValue(shape, type);
    case "unordered":
      return unordered(shape, nth(childrenOf(type)));
    case "text":
      return textIdentity(shape, identity.steps);
    case "canonical":
      return canonicalIdentity(shape, identity.fn);
    case "equals":
      return equalsIdentity(shape, identity.fn);
    case "value":
    case "reference":
    case "by":
    case undefined:
      return shape;
  }
}
