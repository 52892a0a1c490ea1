import { code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import type { TypePlan } from "../../plan.ts";
import type { Shape } from "../../shape.ts";

/** `shape` for handing out values that are kept whole, as literals: `build` and `assign` take the value as its only part. */
export function keptWhole(shape: Shape, { kind }: TypePlan): Shape {
  const parts = shape.split(code`stored`);
  const copy = helper(
    `copy${shape.title}`,
    (name) => code`
    function ${name}(stored: ${shape.type}): ${shape.type} {
      return ${shape.build(parts, "hand out")};
    }`,
  );
  const immutable = shape.primitive === true || kind === "enum" || kind === "i64" || kind === "u64";
  const { assign } = shape;
  return {
    ...shape,
    build: (whole) => (immutable ? nth(whole) : code`${copy}(${nth(whole)})`),
    assign:
      assign &&
      ((whole, target) => code`
      const stored = ${nth(whole)};
      ${assign(parts, target)}`),
  };
}
