import type { TypePlan } from "../../../templates/plan.ts";
import { admit } from "./admit.ts";
import { ownFieldOf } from "./members.ts";
import { orderOf } from "./relations.ts";
import { fieldOf, type UserCode } from "./user-code.ts";

/** How a key compares with a bound. */
export type Place = (key: unknown) => number;

/** What a bound may hold in the place of a value of this type. */
function loosened(type: TypePlan): TypePlan {
  const canonical = type.identity?.kind === "canonical" ? type.identity : undefined;
  switch (type.kind) {
    case "string":
      return { kind: "string", identity: type.identity };
    case "struct":
      return {
        ...type,
        fields: type.fields.map((each) => ({ ...each, type: loosened(each.type) })),
      };
    case "tuple":
    case "union":
      return { ...type, items: type.items.map(loosened) };
    default:
      if ("item" in type) return { ...type, item: loosened(type.item) };
      return /^([iu](?!64)\d+|range)$/.test(type.kind)
        ? { kind: "f64", identity: canonical }
        : type;
  }
}

/** The values in `value` that a bound gives whole or not at all, the most significant first. */
function leavesOf(type: TypePlan, value: unknown, isRoot = false): [TypePlan, unknown][] {
  const { identity } = type;
  const isWhole = identity?.kind === "canonical" || identity?.kind === "unordered";
  if (isWhole || (type.kind !== "struct" && type.kind !== "tuple")) return [[type, value]];
  const given = value === undefined && !isRoot ? [] : value;
  if (typeof given !== "object" || given === null) throw new TypeError("no object");
  if (type.kind === "tuple") {
    const isList = Array.isArray(given) || (ArrayBuffer.isView(given) && "length" in given);
    if (!isList) throw new TypeError("no array");
    if (Number(fieldOf(given, "length")) > type.items.length) throw new RangeError("too long");
    return type.items.flatMap((item, position) => leavesOf(item, fieldOf(given, position)));
  }
  const names = identity?.kind === "by" ? identity.fields : type.fields.map(({ name }) => name);
  return names
    .flatMap((name) => type.fields.filter((field) => field.name === name))
    .flatMap(({ name, type: inner }) =>
      leavesOf(
        inner,
        value === undefined
          ? undefined
          : ownFieldOf(value, { name, type: { kind: "optional", item: inner } }),
      ),
    );
}

const mayBeLeftOut = (type: TypePlan): boolean =>
  type.kind === "nullable" ? type.item.kind === "optional" : /optional|unknown/.test(type.kind);

/** Checks a bound, which stands for every key that starts as it does. */
export function placeOf(type: TypePlan, bound: unknown, user: UserCode): Place {
  const leaves = leavesOf(type, bound, true);
  const isOneValue = leaves[0]?.[0] === type;
  const least = isOneValue || Object.keys(bound as object).length > 0 ? 1 : 0;
  const given = Math.max(leaves.findLastIndex(([, value]) => value !== undefined) + 1, least);
  const isWholeKey = leaves.slice(given).every(([leaf]) => mayBeLeftOut(leaf));
  const admitted = leaves.slice(0, isWholeKey ? undefined : given).map(([leaf, value]) => {
    const isAnyBigint = /^[iu]64$/.test(leaf.kind) && leaf.identity?.kind !== "canonical";
    const loose = loosened(leaf);
    return [
      loose,
      isAnyBigint && typeof value === "bigint" ? value : admit(loose, value, user, true),
    ] as const;
  });
  return (key) => {
    const own = leavesOf(type, key);
    return admitted.reduce(
      (order, [leaf, value], position) => order || orderOf(leaf, own[position]?.[1], value, user),
      0,
    );
  };
}
