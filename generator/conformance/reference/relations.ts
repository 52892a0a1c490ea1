import { isDeepStrictEqual } from "node:util";
import type { TypePlan } from "../../../templates/plan/index.ts";
import {
  absenceOf,
  formOfJson,
  isAtom,
  isHeldByReference,
  memberOf,
  ownFieldOf,
  recordOf,
} from "./members.ts";
import { normalText } from "./text-relations.ts";
import { callUser, fieldOf, type UserCode } from "./user-code.ts";

type Pairing = readonly [type: TypePlan, left: unknown, right: unknown];

const BYTE: TypePlan = { kind: "u8" };
const LENGTH: TypePlan = { kind: "i53" };

const DIFFERENT: Pairing[] = [[BYTE, 0, 1]];

/** What decides between two values that have insides, most significant first. */
function insides(type: TypePlan, left: unknown, right: unknown): Pairing[] | undefined {
  const at = (inner: TypePlan, name: string | number): Pairing => [
    inner,
    fieldOf(left, name),
    fieldOf(right, name),
  ];
  if (isAtom(type)) return undefined;
  switch (type.kind) {
    case "date":
      return undefined;
    case "struct": {
      const names =
        type.identity?.kind === "by" ? type.identity.fields : type.fields.map(({ name }) => name);
      return names.flatMap((name) =>
        type.fields
          .filter((field) => field.name === name)
          .map((field): Pairing => [field.type, ownFieldOf(left, field), ownFieldOf(right, field)]),
      );
    }
    case "tuple":
      return type.items.map(at);
    case "record": {
      const [names, others] = [left, right].map((each) =>
        Object.keys(recordOf(each, (item) => item)).sort(),
      );
      return isDeepStrictEqual(names, others)
        ? names?.map((name) => at(type.item, name))
        : DIFFERENT;
    }
    case "json":
      return formOfJson(left).kind === formOfJson(right).kind
        ? [[formOfJson(left), left, right]]
        : DIFFERENT;
    case "nullable":
    case "optional": {
      const none = absenceOf(type);
      return left === none || right === none
        ? [[BYTE, Number(left !== none), Number(right !== none)]]
        : [[type.item, left, right]];
    }
    case "union": {
      const [mine, theirs] = [memberOf(type, left), memberOf(type, right)];
      const rank = (member?: TypePlan): number => type.items.findIndex((item) => item === member);
      return [mine && mine === theirs ? [mine, left, right] : [LENGTH, rank(mine), rank(theirs)]];
    }
    case "array":
    case "list":
    case "bytes": {
      const length = Math.min((left as unknown[]).length, (right as unknown[]).length);
      const item = type.kind === "bytes" ? BYTE : type.item;
      return [...Array.from({ length }, (_, position) => at(item, position)), at(LENGTH, "length")];
    }
  }
}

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
  const pairings = identity?.kind === "canonical" ? undefined : insides(type, left, right);
  if (pairings) return pairings.every((pairing) => areSame(...pairing, user));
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
  const pairings = canonical ? undefined : insides(type, left, right);
  if (pairings) return pairings.reduce((order, pairing) => order || orderOf(...pairing, user), 0);
  const rank = (value: unknown): readonly unknown[] => {
    if (type.kind === "enum" && !canonical) return [type.members.indexOf(value as string)];
    const form = representative(type, value, user);
    return [
      typeof form,
      Number.isNaN(form),
      form,
      type.identity?.kind === "same-value" && !Object.is(form, -0),
    ];
  };
  const [lefts, rights] = [rank(left) as number[], rank(right) as number[]];
  return lefts.reduce(
    (order, key, position) =>
      order || Number(key > (rights[position] ?? 0)) - Number(key < (rights[position] ?? 0)),
    0,
  );
}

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
