import { type Code, code, nth } from "../../code/code.ts";
import { identifier } from "../../code/text.ts";
import { orderOf } from "../../cores/sorted/search.ts";
import { refuseAs } from "../../helpers/errors.ts";
import { partsOf } from "../../parts.ts";
import { countedFields, hasUserIdentity, isPartial } from "../../plan-queries.ts";
import type { TablePlan, TypePlan } from "../../plan.ts";
import { shapeOf } from "../../shape-of.ts";
import type { Parts, Shape } from "../../shape.ts";
import { compareBigInts } from "../../types/bigint.ts";
import { restore } from "../../types/unknown.ts";

// A key as a bound sees it: structs and tuples, of which it may give a start, down to the values that it gives whole.

export const VARIABLE = "bound";

interface Named {
  readonly type: TypePlan;
  readonly shape: Shape;
  /** A field's name, or an item's number. */
  readonly name: string;
  readonly suffix: string;
}

export interface Branch extends Named {
  readonly children: readonly Place[];
}

export interface Leaf extends Named {
  readonly parts: readonly { readonly name: Code; readonly type: Code; readonly blank: Code }[];
  /** Checks `given`, and declares the parts. */
  take(given: Code, subject: string): Code;
  /** Compares a whole stored key with those parts. */
  order(stored: Parts): Code;
}

export type Place = Branch | Leaf;

export const leavesOf = (place: Place): Leaf[] =>
  "children" in place ? place.children.flatMap(leavesOf) : [place];

/** The type with any number for an integer and any string for a short one. Its values have the same parts. */
function widened(type: TypePlan): TypePlan {
  const { name, as } = type;
  if (/^([iu](8|16|32|53)|range)$/.test(type.kind))
    return { kind: "f64", name, as, identity: hasUserIdentity(type) ? type.identity : undefined };
  const bare = { ...type, hash: undefined };
  if (bare.kind === "string") return { ...bare, maxBytes: undefined };
  if (bare.kind === "struct")
    return { ...bare, fields: bare.fields.map((each) => ({ ...each, type: widened(each.type) })) };
  if ("items" in bare) return { ...bare, items: bare.items.map(widened) };
  return "item" in bare ? { ...bare, item: widened(bare.item) } : bare;
}

type Narrowing = (stored: Parts) => Parts;

function leaf(named: Named, wide: Shape, partsIn: Narrowing): Leaf {
  const variable = identifier(VARIABLE + named.suffix);
  const parts = partsOf(wide, VARIABLE);
  return {
    ...named,
    parts: wide.parts.flatMap(({ ignored, type, probeType = type, blank }, at) =>
      ignored ? [] : { name: nth(parts, at), type: probeType, blank },
    ),
    // An iterator keeps its bounds, so they are copied where that asks for no more fields.
    take: (given, subject) => code`
      const ${variable} = ${restore}<${
        isPartial(named.type) ? named.shape.lookupType : named.shape.inputType
      }>(${given});
      ${wide.take({ variable: VARIABLE, subject, to: isPartial(named.type) ? "probe" : "store" })}`,
    order: (stored) => orderOf(wide)(partsIn(stored), parts),
  };
}

/** Any bigint will do, which no type of a schema can say. */
function bigintLeaf(named: Named, path: string, partsIn: Narrowing): Leaf {
  const name = identifier(VARIABLE + named.suffix);
  return {
    ...named,
    parts: [{ name, type: code`bigint`, blank: code`0n` }],
    take: (given, subject) => code`
      if (typeof ${given} !== "bigint") ${refuseAs({ name: "BigInt", mustBe: "a bigint" }, subject + path, given)}
      const ${name} = ${given};`,
    order: (stored) => compareBigInts([named.shape.build(partsIn(stored), "lend")], [name]),
  };
}

/** The names and types of the factors that `leading` lists. */
function factorsOf(type: TypePlan): { name: string; type: TypePlan }[] | undefined {
  if (type.kind === "struct") return countedFields(type).map((at) => nth(type.fields, at));
  if (type.kind !== "tuple") return undefined;
  return type.items.map((item, at) => ({ name: String(at), type: item }));
}

export function outline({ name, key: root }: TablePlan, key: Shape): Place {
  function placeOf(named: Named, wide: Shape, path: string, partsIn: Narrowing): Place {
    const { type, shape } = named;
    const factors = factorsOf(type);
    const [leading, wideLeading] = [shape.leading, wide.leading];
    if (/^[iu]64$/.test(type.kind) && !hasUserIdentity(type))
      return bigintLeaf(named, path, partsIn);
    if (!factors || !leading || !wideLeading) return leaf(named, wide, partsIn);
    const children = factors.map((factor, at) => {
      const [own, wider] = [nth(leading, at), nth(wideLeading, at)];
      return placeOf(
        { name: factor.name, type: factor.type, shape: own.shape, suffix: wider.suffix },
        wider.shape,
        path + (type.kind === "struct" ? `.${factor.name}` : `[${at}]`),
        (stored) => own.partsIn(partsIn(stored)),
      );
    });
    return { ...named, children };
  }
  const wide = shapeOf(widened(root), { container: name, noun: "key", role: "key" });
  return placeOf({ type: root, shape: key, name: "", suffix: "" }, wide, "", (stored) => stored);
}
