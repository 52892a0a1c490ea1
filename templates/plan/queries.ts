import type {
  ConstantPlan,
  ContainerPlan,
  Entries,
  NumberKind,
  TablePlan,
  TextRelation,
  TypeOf,
  TypePlan,
  UserExport,
} from "./index.ts";
import { factsOf, type JavaScriptType } from "./type-facts.ts";

export const childrenOf = (type: TypePlan): readonly TypePlan[] => factsOf(type).children;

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

export const constantOf = (plan: ContainerPlan): ConstantPlan | undefined =>
  isTable(plan) ? plan.constant : undefined;

export const isReadOnly = (plan: ContainerPlan): boolean =>
  plan.storage === "packed" || constantOf(plan) !== undefined;

export const typesOf = (plan: ContainerPlan): readonly TypePlan[] =>
  !isTable(plan) ? [plan.element] : plan.value ? [plan.key, plan.value] : [plan.key];

/** The first type anywhere in a container that passes `test`. */
export const findTypeIn = (
  plan: ContainerPlan,
  test: (type: TypePlan) => boolean,
): TypePlan | undefined => typesOf(plan).flatMap((type) => findType(type, test) ?? [])[0];

export const isReference = (type: TypePlan): boolean => factsOf(type).holds === "reference";

/** Whether the type is its item or nothing. */
export const isMaybe = (type: TypePlan): type is TypeOf<"nullable" | "optional"> =>
  factsOf(type).holds === "maybe";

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

/** Whether its values may have any properties, in an order that is no part of the identity. */
export const hasFreeProperties = ({ kind }: TypePlan): boolean =>
  kind === "record" || kind === "json";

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

/** Whether a native `Set` tells its values apart as its identity does. An `f32` is rounded first. */
export const hasNativeIdentity = (type: TypePlan): boolean =>
  (type.identity?.kind ?? "value") === "value" &&
  (isMaybe(type) || type.kind === "union"
    ? childrenOf(type).every(hasNativeIdentity)
    : type.kind !== "f32" &&
      ["number", "bigint", "string", "boolean"].includes(javaScriptTypeOf(type) ?? ""));

/** Whether a shape's `feed` gives the very pieces that its `encode` does. It drops a −0, and sorts properties. */
export const feedsAsWritten = (type: TypePlan): boolean =>
  isExact(type) &&
  !findType(
    type,
    (inner) => inner.identity?.kind === "by" || isFloat(inner) || hasFreeProperties(inner),
  );

/** The values of `tag` that mean this member of a union. */
export function tagsOf(member: TypePlan, tag: string): readonly (string | number)[] {
  const field =
    member.kind === "struct" ? member.fields.find(({ name }) => name === tag) : undefined;
  return field?.type.kind === "enum" ? field.type.members : [];
}

export const javaScriptTypeOf = (type: TypePlan): JavaScriptType | undefined =>
  factsOf(type).javaScriptType;

/** How many values the identity tells apart, or undefined if they cannot be numbered. */
export function countOf(type: TypePlan): bigint | undefined {
  const counts = countedChildrenOf(type).map(countOf);
  if (hasUserIdentity(type) || !counts.every((count) => count !== undefined)) return undefined;
  return factsOf(type).count(counts.reduce((all, count) => all * count, 1n));
}

export const hasUserIdentity = ({ identity }: TypePlan): boolean =>
  identity?.kind === "canonical" || identity?.kind === "equals";

export const isVariableWidth = (type: TypePlan): boolean => factsOf(type).rowBytes === undefined;

/** Whether an array can start out with this type's zero. */
export const hasZero = (type: TypePlan): boolean => factsOf(type).zeroFrom?.every(hasZero) ?? false;

/** The fewest bytes in which a value of `type` is written. */
export function leastBytes(type: TypePlan): number {
  const { children, copies, leastBytes: own } = factsOf(type);
  return children.reduce((sum, child) => sum + leastBytes(child) * copies, own);
}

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
      // Libraries ask any collection for this. On a server it is a method, which they cannot use.
      (name === "size" && isTable(plan) && !plan.isRemote),
  );

export const isNumeric = (type: TypePlan): type is TypeOf<NumberKind> =>
  factsOf(type).number !== undefined;

export const isInteger = (type: TypePlan): boolean => factsOf(type).number === "integer";

export const isFloat = (type: TypePlan): boolean => factsOf(type).number === "float";

export const isSequence = (type: TypePlan): boolean => javaScriptTypeOf(type) === "array";

/** What the items are of a list, an array or a tuple for which a typed array is taken too. */
export function numericItemsOf(type: TypePlan): "number" | "bigint" | undefined {
  const items = isSequence(type) ? childrenOf(type) : [];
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
export const withChildren = (type: TypePlan, change: (child: TypePlan) => TypePlan): TypePlan =>
  factsOf(type).withChildren(change);

/** What keeps a type from having an order, if anything does. */
export const obstacleToOrder = (root: TypePlan): string | undefined => {
  const lacksOrder = (type: TypePlan): boolean =>
    type.identity?.kind === "equals" || (factsOf(type).order === "none" && !hasUserIdentity(type));
  const cause = findType(root, lacksOrder, countedChildrenOf);
  return cause && (cause.identity?.kind === "equals" ? 'identity "equals"' : `"${cause.kind}"`);
};

/** Whether the normal form that they give depends on the engine's version of Unicode. */
export const followsUnicode = (relations: readonly TextRelation[]): boolean =>
  relations.includes("case-insensitive") || relations.includes("nfc");

/** Whether it is a string or bytes whose values are compared one code unit or byte at a time. */
export const goesByUnits = (type: TypePlan): boolean =>
  (type.kind === "string" || type.kind === "bytes") &&
  (type.identity?.kind === "text"
    ? type.identity.steps.every((step) => step === "ascii-case-insensitive")
    : !hasUserIdentity(type));

/** Whether it is bytes of any length. */
export const isByteString = (type: TypePlan): boolean =>
  type.kind === "bytes" && type.length === undefined;

/** Each key with its value, or in a multimap with each of its values. */
export const pairsOf = ({ kind }: TablePlan, { keys, values }: Entries): [unknown, unknown][] =>
  keys.flatMap((key, entry) =>
    (kind === "multimap" ? (values[entry] as unknown[]) : [values[entry]]).map(
      (value): [unknown, unknown] => [key, value],
    ),
  );
