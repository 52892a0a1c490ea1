import { nth } from "../../code/code.ts";
import type { TypePlan } from "../../plan/index.ts";
import { childrenOf, findType, isByteString } from "../../plan/queries.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { Shape } from "../../shape/index.ts";

/** A key or a value, or what is inside its structs and tuples. */
export interface Field {
  readonly shape: Shape;
  /** Where its parts start among those of the whole. */
  readonly firstPart: number;
  /** Each of its parts is a column, or it has one, whose rows are its bytes or strings of cells. */
  readonly liesAs: "parts" | "bytes" | "cells";
}

/** Whether its own parts are numbers, flags or strings. The members of a union would leave most of theirs blank. */
function hasPlainParts(type: TypePlan): boolean {
  const { holds, javaScriptType = "" } = factsOf(type);
  return holds === "nothing"
    ? ["number", "string", "boolean", "Date"].includes(javaScriptType)
    : holds === "fields" || holds === "maybe";
}

const layoutOf = (type: TypePlan): Field["liesAs"] =>
  isByteString(type)
    ? "bytes"
    : findType(type, (inner) => !hasPlainParts(inner))
      ? "cells"
      : "parts";

export function fieldsOf(type: TypePlan, shape: Shape, firstPart = 0): Field[] {
  const [{ factors }, children] = [shape, childrenOf(type)];
  if (!factors || factsOf(type).holds !== "fields")
    return [{ shape, firstPart, liesAs: layoutOf(type) }];
  let next = firstPart;
  return factors.flatMap(({ shape: factor }, position) => {
    const fields = fieldsOf(nth(children, position % children.length), factor, next);
    next += factor.parts.length;
    return fields;
  });
}
