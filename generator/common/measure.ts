import { childrenOf } from "../../templates/plan/queries.ts";
import type { TypePlan } from "../../templates/plan/index.ts";
import { factsOf } from "../../templates/plan/type-facts.ts";

export interface Measure {
  readonly depth: number;
  /** How many scalars and lists the generated code spells out. */
  readonly width: number;
  /** About how many bytes a stored value takes. */
  readonly bytes: number;
}

const REFERENCE_BYTES = 8;

// Named types are shared, and measuring each anew would take time exponential in their depth.
const measured = new WeakMap<TypePlan, Measure>();

export function measure(type: TypePlan): Measure {
  const known = measured.get(type);
  if (known) return known;
  const children = childrenOf(type).map(measure);
  const sum = (field: keyof Measure): number =>
    children.reduce((total, child) => total + child[field], 0);
  const { holds, copies, rowBytes } = factsOf(type);
  const result = {
    depth: 1 + children.reduce((deepest, child) => Math.max(deepest, child.depth), 0),
    width: holds === "fields" ? sum("width") * copies : 1 + sum("width"),
    bytes: rowBytes === undefined ? REFERENCE_BYTES : rowBytes + sum("bytes") * Math.max(copies, 1),
  };
  measured.set(type, result);
  return result;
}

/** Short arrays are spelled out as tuples. The rule decides their TypeScript type, so it must not change. */
export const isUnrolled = (item: TypePlan, length: number): boolean =>
  length <= 16 && length * measure(item).width <= 64;
