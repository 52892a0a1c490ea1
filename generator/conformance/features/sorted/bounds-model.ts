import type { TypeOf, TypePlan } from "../../../../templates/plan/index.ts";
import { admit } from "../../reference/admit.ts";
import { isDetached, isHeldByReference, isNumber, ownFieldOf } from "../../reference/members.ts";
import { areSame, orderOf } from "../../reference/relations.ts";
import { normalText } from "../../reference/text-relations.ts";
import { fieldOf, type UserCode } from "../../reference/user-code.ts";

/** How a key compares with a bound. */
export type BoundComparator = (key: unknown) => number;

/** What a bound may hold in the place of a value of this type. A user's function gets no wider bigint or float. */
function loosened(type: TypePlan, isForUser = false): TypePlan {
  const canonical = type.identity?.kind === "canonical" ? type.identity : undefined;
  const inner = (child: TypePlan): TypePlan =>
    loosened(child, isForUser || canonical !== undefined);
  if (isHeldByReference(type) || type.kind === "f64") return type;
  if (type.kind === "f32" || type.kind === "i64" || type.kind === "u64")
    return isForUser || canonical ? type : { ...type, isUnbounded: true };
  if (isNumber(type)) return { kind: "f64", identity: canonical, descending: type.descending };
  switch (type.kind) {
    case "string":
      return { ...type, maxBytes: undefined };
    case "struct":
      return { ...type, fields: type.fields.map((each) => ({ ...each, type: inner(each.type) })) };
    case "tuple":
    case "union":
      return { ...type, items: type.items.map(inner) };
    case "array":
    case "list":
    case "record":
    case "nullable":
    case "optional":
      return { ...type, item: inner(type.item) };
    case "json":
    case "bool":
    case "date":
    case "bytes":
    case "enum":
      return type;
  }
}

export const takesUndefined = (type: TypePlan): boolean =>
  type.kind === "nullable" ? takesUndefined(type.item) : /optional|unknown/.test(type.kind);

/** A value that a bound gives whole or not at all. */
interface Leaf {
  readonly type: TypePlan;
  readonly value: unknown;
  readonly isGiven: boolean;
  /** Whether each struct that it stands in is a plain object with no foreign field. */
  readonly isInPlainStart: boolean;
}

function isPlainStart(given: object, names: readonly string[]): boolean {
  const isPlain = Object.getPrototypeOf(given) === Object.prototype;
  const isInstance =
    Object.prototype.toString.call(given) === "[object Object]" &&
    names.some((name) => name in given);
  return (isPlain || isInstance) && Object.keys(given).every((name) => names.includes(name));
}

/** The leaves of `value`, the most significant first. */
function leavesOf(type: TypePlan, value: unknown, isWritten: boolean, isRoot = false): Leaf[] {
  const { identity } = type;
  const inside = (inner: TypePlan): TypePlan =>
    type.descending ? { ...inner, descending: !inner.descending } : inner;
  const isWhole = identity?.kind === "canonical" || identity?.kind === "unordered";
  if (isWhole || (type.kind !== "struct" && type.kind !== "tuple")) {
    const isGiven = value !== undefined || (isWritten && takesUndefined(type));
    return [{ type, value, isGiven, isInPlainStart: true }];
  }
  const given = value === undefined && !isRoot ? (type.kind === "tuple" ? [] : {}) : value;
  if (typeof given !== "object" || given === null) throw new TypeError("no object");
  if (type.kind === "tuple") {
    const isList = Array.isArray(given) || (ArrayBuffer.isView(given) && "length" in given);
    if (!isList || isDetached(given)) throw new TypeError("no array");
    if (Number(fieldOf(given, "length")) > type.items.length) throw new RangeError("too long");
    return type.items.flatMap((item, at) =>
      leavesOf(inside(item), fieldOf(given, at), at in given),
    );
  }
  const names = identity?.kind === "by" ? identity.fields : type.fields.map(({ name }) => name);
  const isPlain = isPlainStart(given, names);
  return names
    .flatMap((name) => type.fields.filter((field) => field.name === name))
    .flatMap(({ name, type: inner }) => {
      const field = ownFieldOf(given, { name, type: { kind: "optional", item: inner } });
      return leavesOf(inside(inner), field, Object.hasOwn(given, name));
    })
    .map((leaf) => ({ ...leaf, isInPlainStart: leaf.isInPlainStart && isPlain }));
}

const isMaybe = (type: TypePlan): type is TypeOf<"nullable" | "optional"> =>
  (type.kind === "nullable" || type.kind === "optional") && type.identity?.kind !== "canonical";

const hasStart = (type: TypePlan): boolean =>
  isMaybe(type) ? hasStart(type.item) : ["string", "bytes", "list", "array"].includes(type.kind);

/** The type of the starts of a value, which may have any length. */
function startsOf(type: TypePlan): TypePlan {
  if (isMaybe(type)) return { ...type, item: startsOf(type.item) };
  const { identity = { kind: "value" } } = type;
  const relations = identity.kind === "text" ? identity.steps : [identity.kind];
  if (relations.some((each) => !/^value$|case-insensitive$/.test(each)))
    throw new TypeError("no start");
  if (type.kind === "bytes") return { ...type, length: undefined };
  return loosened(
    type.kind === "array" ? { kind: "list", item: type.item, descending: type.descending } : type,
  );
}

function startsWith(type: TypePlan, value: unknown, start: unknown, user: UserCode): boolean {
  if (isMaybe(type))
    return (start ?? null) === null || (value ?? null) === null
      ? value === start
      : startsWith(type.item, value, start, user);
  if (type.kind === "string") {
    const steps = type.identity?.kind === "text" ? type.identity.steps : [];
    return normalText(steps, value as string).startsWith(normalText(steps, start as string));
  }
  return areSame(type, (value as unknown[]).slice(0, (start as unknown[]).length), start, user);
}

/** Checks a bound, which stands for every key that starts with its fields. A prefix may end inside its last one. */
export function comparatorOf(
  type: TypePlan,
  bound: unknown,
  user: UserCode,
  isPrefix = false,
): BoundComparator {
  const leaves = leavesOf(type, bound, true, true);
  const isOneValue = leaves[0]?.type === type;
  if (isPrefix && isOneValue && !hasStart(type)) throw new TypeError("no start");
  const least = isOneValue || Object.keys(bound as object).length > 0 ? 1 : 0;
  const given = Math.max(leaves.findLastIndex(({ isGiven }) => isGiven) + 1, least);
  const isWholeKey = !isPrefix && leaves.slice(given).every((leaf) => takesUndefined(leaf.type));
  if (!isWholeKey && leaves.slice(given).some(({ isInPlainStart }) => !isInPlainStart))
    throw new TypeError("no plain start");
  const admitted = leaves.slice(0, isWholeKey ? undefined : given).map((leaf, position) => {
    const isStart = isPrefix && position === given - 1 && hasStart(leaf.type);
    const loose = isStart ? startsOf(leaf.type) : loosened(leaf.type);
    return [loose, admit(loose, leaf.value, user, true), isStart] as const;
  });
  return (key) => {
    const own = leavesOf(type, key, true);
    return admitted.reduce((order, [leaf, value, isStart], position) => {
      const stored = own[position]?.value;
      return (
        order ||
        (isStart && startsWith(leaf, stored, value, user) ? 0 : orderOf(leaf, stored, value, user))
      );
    }, 0);
  };
}

/** Throws if a removal was given `undefined` or NaN under `name`, at any depth, where no key has it. */
export function demandKeys(type: TypePlan, owner: unknown, name: string, user: UserCode): void {
  if (Object(owner) !== owner || !(name in (owner as object))) return;
  const value = fieldOf(owner, name);
  if (value === undefined || Number.isNaN(value)) {
    try {
      admit(type, value, user, true);
    } catch {
      throw value === undefined ? new TypeError("no key") : new RangeError("no key");
    }
  }
  const { identity } = type;
  if (identity?.kind === "canonical" || identity?.kind === "unordered") return;
  if (type.kind === "tuple")
    type.items.forEach((item, at) => demandKeys(item, value, String(at), user));
  if (type.kind !== "struct") return;
  for (const field of identity?.kind === "by"
    ? identity.fields
    : type.fields.map((each) => each.name))
    for (const { type: inner } of type.fields.filter((each) => each.name === field))
      demandKeys(inner, value, field, user);
}
