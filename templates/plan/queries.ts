import type { ContainerPlan, TablePlan, TypeOf, TypePlan, UserExport } from "./index.ts";

export function childrenOf(type: TypePlan): readonly TypePlan[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  if ("items" in type) return type.items;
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

export const isTable = (plan: ContainerPlan): plan is TablePlan => "key" in plan;

export const typesOf = (plan: ContainerPlan): readonly TypePlan[] =>
  !isTable(plan) ? [plan.element] : plan.value ? [plan.key, plan.value] : [plan.key];

/** The first type anywhere in a container that passes `test`. */
export const findTypeIn = (
  plan: ContainerPlan,
  test: (type: TypePlan) => boolean,
): TypePlan | undefined => typesOf(plan).flatMap((type) => findType(type, test) ?? [])[0];

export const isReference = ({ kind }: TypePlan): boolean =>
  kind === "unknown" || kind === "import" || kind === "param" || kind === "container";

/** Whether the type is its item or nothing. */
export const isMaybe = (type: TypePlan): type is TypeOf<"nullable" | "optional"> =>
  type.kind === "nullable" || type.kind === "optional";

/** The type parameters in `types`, in order of first use. */
export const parametersOf = (types: readonly TypePlan[]): string[] => [
  ...new Set(
    types.flatMap((type) =>
      type.kind === "param" ? type.parameter : parametersOf(childrenOf(type)),
    ),
  ),
];

/** Whether a lookup may leave a field out. */
export const isPartial = (type: TypePlan): boolean =>
  findType(
    type,
    (inner) => inner.kind === "struct" && countedFields(inner).length < inner.fields.length,
    countedChildrenOf,
  ) !== undefined;

/** Whether two values that are the same under the identity cannot be told apart. */
export const isExact = (type: TypePlan): boolean =>
  !isPartial(type) &&
  !findType(
    type,
    (inner) =>
      hasUserIdentity(inner) ||
      inner.identity?.kind === "text" ||
      inner.identity?.kind === "unordered",
  );

/** The values of `tag` that mean this member of a union. */
export function tagsOf(member: TypePlan, tag: string): readonly (string | number)[] {
  const field =
    member.kind === "struct" ? member.fields.find(({ name }) => name === tag) : undefined;
  return field?.type.kind === "enum" ? field.type.members : [];
}

export type JavaScriptType =
  "number" | "bigint" | "string" | "boolean" | "Date" | "Uint8Array" | "array" | "object";

/** What tells the members of a union with no tag apart. Undefined for a type whose values are of several. */
export function javaScriptTypeOf(type: TypePlan): JavaScriptType | undefined {
  if (type.kind === "enum") return typeof type.members[0] === "string" ? "string" : "number";
  if (isMaybe(type) || isReference(type) || type.kind === "union") return undefined;
  const others: Partial<Record<TypePlan["kind"], JavaScriptType>> = {
    i64: "bigint",
    u64: "bigint",
    string: "string",
    bool: "boolean",
    date: "Date",
    bytes: "Uint8Array",
    tuple: "array",
    array: "array",
    list: "array",
    struct: "object",
  };
  return others[type.kind] ?? "number";
}

/** How many values the identity tells apart, or undefined if they cannot be numbered. */
export function countOf(type: TypePlan): bigint | undefined {
  if (hasUserIdentity(type)) return undefined;
  if (type.kind === "range") return BigInt(type.most) - BigInt(type.least) + 1n;
  if (type.kind === "enum") return BigInt(type.members.length);
  if (type.kind === "bool") return 2n;
  if (/^[iu](8|16|32|64)$/.test(type.kind)) return 2n ** BigInt(type.kind.slice(1));
  const counts = countedChildrenOf(type).map(countOf);
  if (
    counts.length === 0 ||
    type.kind === "list" ||
    type.kind === "union" ||
    !counts.every((count) => count !== undefined)
  )
    return undefined;
  const product = counts.reduce((all, count) => all * count, 1n);
  if (type.kind !== "array") return isMaybe(type) ? product + 1n : product;
  // Such a number would take long to work out, and is of no use.
  return product > 1n && type.length > 64 ? undefined : product ** BigInt(type.length);
}

export const hasUserIdentity = ({ identity }: TypePlan): boolean =>
  identity?.kind === "canonical" || identity?.kind === "equals";

export const isVariableWidth = (type: TypePlan): boolean =>
  isReference(type) ||
  type.kind === "list" ||
  (type.kind === "string" && type.maxBytes === undefined) ||
  (type.kind === "bytes" && type.length === undefined);

/** Whether an array can start out with this type's zero. */
export const hasZero = (type: TypePlan): boolean =>
  isMaybe(type) ||
  type.kind === "list" ||
  ((type.kind === "unknown" || !isReference(type)) &&
    childrenOf(type)
      .slice(0, type.kind === "union" ? 1 : undefined)
      .every(hasZero));

export const lengthOf = (dimensions: readonly number[]): number =>
  dimensions.reduce((product, size) => product * size, 1);

/** The positions of the fields that identify a struct, in the order that `by` names them. */
export function countedFields({ fields, identity }: TypeOf<"struct">): number[] {
  const positions = new Map(fields.map(({ name }, position) => [name, position]));
  return identity?.kind === "by"
    ? identity.fields.flatMap((name) => positions.get(name) ?? [])
    : [...positions.values()];
}

/** Whether the class has a public member of one of these names, if its kind has one. */
export const lists = (plan: ContainerPlan, ...names: readonly string[]): boolean =>
  names.some(
    (name) =>
      (plan.methods?.includes(name) ?? true) ||
      // Libraries ask any collection for this. In Redis it is a method, which they cannot use.
      (name === "size" && isTable(plan) && plan.storage !== "redis"),
  );

export const isNumeric = ({ kind }: TypePlan): boolean => /^([iuf]\d+|range)$/.test(kind);

/** What the items are of a list, an array or a tuple for which a typed array is taken too. */
export function numericItemsOf(type: TypePlan): "number" | "bigint" | undefined {
  const items = ["list", "array", "tuple"].includes(type.kind) ? childrenOf(type) : [];
  const [only, second] = new Set(items.map((item) => isNumeric(item) && javaScriptTypeOf(item)));
  return second === undefined && (only === "number" || only === "bigint") ? only : undefined;
}

export const isSorted = (plan: ContainerPlan): boolean => isTable(plan) && plan.order === "sorted";

export const mayBeUndefined = (type: TypePlan): boolean =>
  type.kind === "unknown" ||
  type.kind === "optional" ||
  (isMaybe(type) && mayBeUndefined(type.item));

/** The user's functions that a container's features call with its entries. */
export const featureFunctionsOf = (plan: ContainerPlan): UserExport[] =>
  Object.values(plan).flatMap((setting: { fn?: UserExport } | undefined) => setting?.fn ?? []);

/** `type`, with `change` made to each type directly inside it. */
export function withChildren(type: TypePlan, change: (child: TypePlan) => TypePlan): TypePlan {
  if (type.kind === "struct")
    return { ...type, fields: type.fields.map((each) => ({ ...each, type: change(each.type) })) };
  if ("items" in type) return { ...type, items: type.items.map(change) };
  return "item" in type ? { ...type, item: change(type.item) } : type;
}

/** What keeps a type from having an order, if anything does. */
export const obstacleToOrder = (root: TypePlan): string | undefined => {
  const lacksOrder = (type: TypePlan): boolean =>
    type.identity?.kind === "equals" || (isReference(type) && !hasUserIdentity(type));
  const cause = findType(root, lacksOrder, countedChildrenOf);
  return cause && (cause.identity?.kind === "equals" ? 'identity "equals"' : `"${cause.kind}"`);
};
