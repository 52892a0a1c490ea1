import { type Code, code, nth } from "../../code/code.ts";
import { identifier } from "../../code/text.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { shapeIn } from "../../kinds/common.ts";
import { partsOf } from "../../shape/parts.ts";
import { childrenOf } from "../../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan/index.ts";
import type { Shape } from "../../shape/index.ts";

/** Whether any bytes that decode give a value that fits, and that is its own only part. */
const isPlainScalar = (type: TypePlan): boolean =>
  /^([iu](8|16|32)|f32|f64|i53|bool)$/.test(type.kind) ||
  (type.kind === "string" && type.maxBytes === undefined);

/** Declares the parts of a value that needs no check, or gives undefined for any other. */
function readInPlace(
  plan: ContainerPlan,
  type: TypePlan,
  shape: Shape,
  variable: string,
): Code | undefined {
  if (shape.decodeSpan) return shape.decodeSpan(variable);
  if (isPlainScalar(type) && shape.parts.length === 1) {
    const { decode } = shapeIn(plan, { ...type, as: undefined }, "value", "value");
    return code`const ${nth(partsOf(shape, variable))} = ${decode(byteDecoder)};`;
  }
  const { factors } = shape;
  const inner = factors?.map((factor, at) =>
    readInPlace(
      plan,
      nth(childrenOf(type), type.kind === "array" ? 0 : at),
      factor.shape,
      variable,
    ),
  );
  const isFlat = factors?.flatMap((factor) => factor.shape.parts).length === shape.parts.length;
  return isFlat && inner?.every(Boolean) ? code`${inner}` : undefined;
}

/** Reads one value from `source` and declares its parts, with no object or array in between where it needs no check. */
export function readParts(
  plan: ContainerPlan,
  type: TypePlan,
  shape: Shape,
  variable: string,
  take: Code,
): Code {
  // A lone number may have a sign to lose.
  const inPlace = isPlainScalar(type) ? undefined : readInPlace(plan, type, shape, variable);
  return (
    inPlace ??
    code`${[code`const ${identifier(variable)}: ${shape.type} = ${shape.decode(byteDecoder)};`, take]}`
  );
}
