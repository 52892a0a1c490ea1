import { childrenOf, isVariableWidth } from "../../templates/plan/queries.ts";
import type { TypePlan } from "../../templates/plan/index.ts";
import { holderOf } from "../../templates/elements/types/range.ts";

export interface Measure {
  readonly depth: number;
  /** How many scalars and lists the generated code spells out. */
  readonly width: number;
  /** About how many bytes a stored value takes. */
  readonly bytes: number;
}

// Named types are shared, and measuring each anew would take time exponential in their depth.
const measured = new WeakMap<TypePlan, Measure>();

export function measure(type: TypePlan): Measure {
  const known = measured.get(type);
  if (known) return known;
  const children = childrenOf(type).map(measure);
  const sum = (field: keyof Measure): number =>
    children.reduce((total, child) => total + child[field], 0);
  const copies = type.kind === "array" ? type.length : 1;
  const ownPart =
    type.kind === "struct" || type.kind === "tuple" || (type.kind === "array" && type.unrolled)
      ? 0
      : 1;
  const result = {
    depth: 1 + children.reduce((deepest, child) => Math.max(deepest, child.depth), 0),
    width: ownPart + sum("width") * (type.kind === "array" && type.unrolled ? copies : 1),
    bytes: isVariableWidth(type) ? 8 : ownBytes(type) + sum("bytes") * copies,
  };
  measured.set(type, result);
  return result;
}

function ownBytes(type: TypePlan): number {
  if (type.kind === "string") return type.maxBytes ?? 0;
  if (type.kind === "bytes") return type.length ?? 0;
  if (type.kind === "range") return ownBytes({ kind: holderOf(type) });
  if (type.kind === "date" || type.kind === "i53") return 8;
  if (type.kind === "struct" || type.kind === "tuple" || type.kind === "array") return 0;
  return Number(type.kind.slice(1)) / 8 || 1;
}

/** Short arrays are spelled out as tuples. The rule decides their TypeScript type, so it must not change. */
export const isUnrolled = (item: TypePlan, length: number): boolean =>
  length <= 16 && length * measure(item).width <= 64;
