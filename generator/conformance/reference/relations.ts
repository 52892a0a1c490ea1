import type { TypePlan } from "../../../templates/plan/index.ts";
import {
  absenceOf,
  formOfJson,
  isAtom,
  isHeldByReference,
  memberOf,
  ownFieldOf,
} from "./members.ts";
import { normalText } from "./text-relations.ts";
import { callUser, fieldOf, type UserCode } from "./user-code.ts";

/** Zero where two values agree. */
type Comparison = (type: TypePlan, left: unknown, right: unknown) => number;

const BYTE: TypePlan = { kind: "u8" };
const LENGTH: TypePlan = { kind: "i53" };

function firstDifference(count: number, compareAt: (position: number) => number): number {
  let order = 0;
  for (let position = 0; order === 0 && position < count; position++) order = compareAt(position);
  return order;
}

/** The first difference inside two values, from the most significant part on. Undefined if they have no insides. */
function compareInsides(
  type: TypePlan,
  left: unknown,
  right: unknown,
  compare: Comparison,
): number | undefined {
  const at = (inner: TypePlan, name: string | number): number =>
    compare(inner, fieldOf(left, name), fieldOf(right, name));
  if (isAtom(type)) return undefined;
  switch (type.kind) {
    case "date":
      return undefined;
    case "struct": {
      const { identity, fields } = type;
      const counted =
        identity?.kind === "by"
          ? identity.fields.flatMap((name) => fields.filter((field) => field.name === name))
          : fields;
      return counted.reduce(
        (order, field) =>
          order || compare(field.type, ownFieldOf(left, field), ownFieldOf(right, field)),
        0,
      );
    }
    case "tuple":
      return type.items.reduce((order, item, position) => order || at(item, position), 0);
    case "record": {
      const [names, others] = [namesIn(left), namesIn(right)];
      return names.length === others.length && names.every((name) => others.includes(name))
        ? names.reduce((order, name) => order || at(type.item, name), 0)
        : 1;
    }
    case "json":
      return formOfJson(left).kind === formOfJson(right).kind
        ? compare(formOfJson(left), left, right)
        : 1;
    case "nullable":
    case "optional": {
      const none = absenceOf(type);
      return left === none || right === none
        ? Number(left !== none) - Number(right !== none)
        : compare(type.item, left, right);
    }
    case "union": {
      const [mine, theirs] = [memberOf(type, left), memberOf(type, right)];
      const rank = (member?: TypePlan): number => type.items.findIndex((item) => item === member);
      return mine && mine === theirs
        ? compare(mine, left, right)
        : Math.sign(rank(mine) - rank(theirs));
    }
    case "array":
    case "list":
    case "bytes": {
      const length = Math.min((left as unknown[]).length, (right as unknown[]).length);
      const item = type.kind === "bytes" ? BYTE : type.item;
      return firstDifference(length, (position) => at(item, position)) || at(LENGTH, "length");
    }
  }
}

/** A property that is undefined is absent. */
const namesIn = (record: unknown): string[] =>
  Object.keys(record as object).filter((name) => fieldOf(record, name) !== undefined);

/** The one primitive or reference that stands for a value, for the types that have one. */
function representative({ kind, identity }: TypePlan, value: unknown, user: UserCode): unknown {
  if (identity?.kind === "canonical") return callUser(user, identity.fn, value);
  if (identity?.kind === "text") return normalText(identity.steps, value as string);
  return kind === "date" ? Number(value) : value;
}

export function areSame(type: TypePlan, left: unknown, right: unknown, user: UserCode): boolean {
  const { identity } = type;
  if (identity?.kind === "equals") return Boolean(callUser(user, identity.fn, left, right));
  if (identity?.kind === "unordered") {
    const [plain, reversed] = [{ ...type, identity: undefined }, (right as unknown[]).toReversed()];
    return areSame(plain, left, right, user) || areSame(plain, left, reversed, user);
  }
  const differs: Comparison = (inner, one, other) => Number(!areSame(inner, one, other, user));
  const inside =
    identity?.kind === "canonical" ? undefined : compareInsides(type, left, right, differs);
  if (inside !== undefined) return inside === 0;
  if (identity?.kind === "same-value" && type.kind !== "date") return Object.is(left, right);
  return [representative(type, left, user)].includes(representative(type, right, user));
}

export function orderOf(type: TypePlan, left: unknown, right: unknown, user: UserCode): number {
  if (type.descending) return orderOf({ ...type, descending: false }, right, left, user);
  if (type.identity?.kind === "unordered") {
    const plain = { ...type, identity: undefined };
    const lesser = (pair: unknown): unknown => {
      const reversed = (pair as unknown[]).toReversed();
      return orderOf(plain, pair, reversed, user) <= 0 ? pair : reversed;
    };
    return orderOf(plain, lesser(left), lesser(right), user);
  }
  const canonical = type.identity?.kind === "canonical";
  const compare: Comparison = (inner, one, other) => orderOf(inner, one, other, user);
  const inside = canonical ? undefined : compareInsides(type, left, right, compare);
  if (inside !== undefined) return inside;
  if (type.kind === "enum" && !canonical)
    return sign(type.members.indexOf(left as string), type.members.indexOf(right as string));
  const [one, other] = [representative(type, left, user), representative(type, right, user)];
  return (
    sign(typeof one, typeof other) ||
    sign(Number.isNaN(one), Number.isNaN(other)) ||
    sign(one, other) ||
    (type.identity?.kind === "same-value" ? sign(!Object.is(one, -0), !Object.is(other, -0)) : 0)
  );
}

const sign = (left: unknown, right: unknown): number =>
  Number((left as number) > (right as number)) - Number((left as number) < (right as number));

export function isOrdered(type: TypePlan): boolean {
  const { identity } = type;
  if (identity?.kind === "canonical") return true;
  if (identity?.kind === "equals" || isHeldByReference(type)) return false;
  if (isAtom(type)) return true;
  switch (type.kind) {
    case "date":
    case "bytes":
      return true;
    case "record":
    case "json":
      return false;
    case "struct":
      return type.fields.every(
        (field) =>
          (identity?.kind === "by" && !identity.fields.includes(field.name)) ||
          isOrdered(field.type),
      );
    case "tuple":
    case "union":
      return type.items.every(isOrdered);
    case "array":
    case "list":
    case "nullable":
    case "optional":
      return isOrdered(type.item);
  }
}
