import { cast } from "../../code/casts.ts";
import { type Code, code, nth } from "../../code/code.ts";
import { identifier } from "../../code/text.ts";
import { orderOf } from "../../cores/sorted/search.ts";
import { partsOf } from "../../shape/parts.ts";
import {
  countedFields,
  hasUserIdentity,
  isInteger,
  javaScriptTypeOf,
  withChildren,
} from "../../plan/queries.ts";
import type { TablePlan, TypePlan } from "../../plan/index.ts";
import { shapeOf } from "../../elements/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";

// A key as a bound sees it: structs and tuples, of which it may give a start, down to the values that it gives whole.

const VARIABLE = "bound";

interface Named {
  readonly type: TypePlan;
  readonly shape: Shape;
  /** A field's name, or an item's number. */
  readonly name: string;
  readonly suffix: string;
}

export interface Branch extends Named {
  readonly children: readonly OutlineNode[];
}

export interface Leaf extends Named {
  readonly parts: readonly { readonly name: Code; readonly type: Code; readonly blank: Code }[];
  /** Checks `given`, and declares the parts. */
  take(given: Code, subject: string): Code;
  /** Compares a whole stored key with those parts. */
  order(stored: Parts): Code;
  /** What counts of its value in a whole stored key. */
  valueIn(stored: Parts): Code;
  /** Whether a type around it reverses its order. */
  readonly isReversed: boolean;
}

export type OutlineNode = Branch | Leaf;

export const variableOf = ({ suffix }: Named): Code => identifier(VARIABLE + suffix);

export const leavesOf = (node: OutlineNode): Leaf[] =>
  "children" in node ? node.children.flatMap(leavesOf) : [node];

/**
 * The type with any number for an integer, any bigint for one of 64 bits, and any string for a short
 * one. Its values have the same parts. A user's function is given only bigints and floats that a key could hold.
 */
export function widened(type: TypePlan, isForUser = false): TypePlan {
  const { name, as, descending } = type;
  const isInside = isForUser || hasUserIdentity(type);
  const inner = (child: TypePlan): TypePlan => widened(child, isInside);
  if (isInteger(type) && javaScriptTypeOf(type) === "number")
    return {
      kind: "f64",
      name,
      as,
      descending,
      identity: hasUserIdentity(type) ? type.identity : undefined,
    };
  const bare = { ...type, hash: undefined };
  if (bare.kind === "i64" || bare.kind === "u64" || bare.kind === "f32")
    return isInside ? bare : { ...bare, isUnbounded: true };
  if (bare.kind === "string") return { ...bare, maxBytes: undefined };
  return withChildren(bare, inner);
}

type Narrowing = (stored: Parts) => Parts;

function leaf(named: Named, wide: Shape, partsIn: Narrowing, isReversed: boolean): Leaf {
  const variable = variableOf(named);
  const parts = partsOf(wide, VARIABLE);
  return {
    ...named,
    parts: wide.parts.flatMap(({ ignored, type, probeType = type, blank }, at) =>
      ignored ? [] : { name: nth(parts, at), type: probeType, blank },
    ),
    // An iterator keeps its bounds.
    take: (given, subject) => code`
      const ${variable} = ${cast(given, named.shape.lookupType)};
      ${wide.take({ variable: VARIABLE, subject, to: "probe", isKept: true })}`,
    order: (stored) => orderOf(wide)(partsIn(stored), parts),
    valueIn: (stored) => named.shape.build(partsIn(stored), "probe"),
    isReversed,
  };
}

/** The names and types of the factors that `leading` lists. */
function factorsOf(type: TypePlan): { name: string; type: TypePlan }[] | undefined {
  if (type.kind === "struct") return countedFields(type).map((at) => nth(type.fields, at));
  if (type.kind !== "tuple") return undefined;
  return type.items.map((item, at) => ({ name: String(at), type: item }));
}

export function outline({ name, key: root }: TablePlan, key: Shape): OutlineNode {
  function nodeOf(named: Named, wide: Shape, partsIn: Narrowing, isReversed = false): OutlineNode {
    const { type, shape } = named;
    const factors = factorsOf(type);
    const [leading, wideLeading] = [shape.leading, wide.leading];
    if (!factors || !leading || !wideLeading) return leaf(named, wide, partsIn, isReversed);
    const children = factors.map((factor, at) => {
      const [own, wider] = [nth(leading, at), nth(wideLeading, at)];
      return nodeOf(
        { name: factor.name, type: factor.type, shape: own.shape, suffix: wider.suffix },
        wider.shape,
        (stored) => own.partsIn(partsIn(stored)),
        isReversed !== (type.descending === true),
      );
    });
    return { ...named, children };
  }
  const wide = shapeOf(widened(root), {
    container: name,
    noun: "key",
    role: "key",
    keepsForms: key.parts.some(({ isForm }) => isForm),
  });
  return nodeOf({ type: root, shape: key, name: "", suffix: "" }, wide, (stored) => stored);
}
