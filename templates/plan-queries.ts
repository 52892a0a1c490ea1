import type { ContainerPlan, TypeOf, TypePlan } from "./plan.ts";

export function childrenOf(type: TypePlan): readonly TypePlan[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  if (type.kind === "tuple") return type.items;
  return "item" in type ? [type.item] : [];
}

/** The children whose own identities decide whether two values of `type` are the same. */
export function countedChildrenOf(type: TypePlan): readonly TypePlan[] {
  const { identity } = type;
  if (identity?.kind === "canonical" || identity?.kind === "equals") return [];
  if (identity?.kind !== "by" || type.kind !== "struct") return childrenOf(type);
  return type.fields
    .filter(({ name }) => identity.fields.includes(name))
    .map((field) => field.type);
}

/** The first type in `type`, itself included, that passes `test`. */
export function findType(
  type: TypePlan,
  test: (type: TypePlan) => boolean,
  children: (type: TypePlan) => readonly TypePlan[] = childrenOf,
): TypePlan | undefined {
  if (test(type)) return type;
  for (const child of children(type)) {
    const found = findType(child, test, children);
    if (found) return found;
  }
  return undefined;
}

export const typesOf = (plan: ContainerPlan): readonly TypePlan[] =>
  plan.kind === "array" ? [plan.element] : plan.value ? [plan.key, plan.value] : [plan.key];

/** The first type anywhere in a container that passes `test`. */
export const findTypeIn = (
  plan: ContainerPlan,
  test: (type: TypePlan) => boolean,
): TypePlan | undefined => typesOf(plan).flatMap((type) => findType(type, test) ?? [])[0];

export const isReference = ({ kind }: TypePlan): boolean => kind === "unknown" || kind === "import";

export const hasUserIdentity = ({ identity }: TypePlan): boolean =>
  identity?.kind === "canonical" || identity?.kind === "equals";

export const isVariableWidth = (type: TypePlan): boolean =>
  isReference(type) ||
  type.kind === "list" ||
  (type.kind === "string" && type.maxBytes === undefined) ||
  (type.kind === "bytes" && type.length === undefined);

/** Whether an array can start out with this type's zero. */
export const hasZero = (type: TypePlan): boolean =>
  type.kind === "nullable" ||
  type.kind === "list" ||
  (type.kind !== "import" && childrenOf(type).every(hasZero));

export const lengthOf = (dimensions: readonly number[]): number =>
  dimensions.reduce((product, size) => product * size, 1);

/** The positions of the fields that identify a struct, in the order that `by` names them. */
export function countedFields({ fields, identity }: TypeOf<"struct">): number[] {
  const positions = new Map(fields.map(({ name }, position) => [name, position]));
  return identity?.kind === "by"
    ? identity.fields.flatMap((name) => positions.get(name) ?? [])
    : [...positions.values()];
}
