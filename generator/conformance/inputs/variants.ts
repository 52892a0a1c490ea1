import type { TypePlan } from "../../../templates/plan/index.ts";
import {
  absenceOf,
  formOfJson,
  isAtom,
  isPlain,
  isSequenceFor,
  memberOf,
  ownFieldOf,
  recordOf,
  structOf,
} from "../reference/members.ts";
import { fieldOf } from "../reference/user-code.ts";
import type { Dice } from "./dice.ts";

type Change = (type: TypePlan, value: unknown, name: string | number) => unknown;

/** A fresh copy of a value that fits, with `change` applied to each thing directly inside it. */
export function withInsides(type: TypePlan, value: unknown, change: Change): unknown {
  if (isAtom(type)) return value;
  switch (type.kind) {
    case "struct":
      return structOf(type.fields, (field) =>
        change(field.type, ownFieldOf(value, field), field.name),
      );
    case "union":
      return change(memberOf(type, value) ?? type, value, 0);
    case "tuple":
      return type.items.map((item, position) => change(item, fieldOf(value, position), position));
    case "array":
    case "list":
      return (value as unknown[]).map((item, position) => change(type.item, item, position));
    case "record":
      return recordOf(value, (item, name) => change(type.item, item, name));
    case "json":
      return withInsides(formOfJson(value), value, change);
    case "nullable":
    case "optional":
      return value === absenceOf(type) ? value : change(type.item, value, 0);
    case "date":
      return new Date(Number(value));
    case "bytes":
      return Uint8Array.from(value as Uint8Array);
  }
}

export const copyOf = (type: TypePlan, value: unknown): unknown => withInsides(type, value, copyOf);

const RESPELLINGS: readonly ((text: string) => string)[] = [
  (text) => text.toUpperCase(),
  (text) => text.toLowerCase(),
  (text) => text.replace(/[a-z]/, (letter) => letter.toUpperCase()),
  (text) => ` ${text}\n`,
  (text) => text.normalize("NFD"),
  (text) => text.replace(/\/(?=[aA~])/, "/./"),
];

/**
 * `value` spelled another way, or with a field of `other`. The identity may or may not take it for
 * the same; the model decides which.
 */
export function respell(type: TypePlan, value: unknown, other: unknown, dice: Dice): unknown {
  if (type.kind === "string") {
    const text = dice.oneIn(2) ? dice.pick(RESPELLINGS)(value as string) : (value as string);
    return Buffer.byteLength(text) <= (type.maxBytes ?? Infinity) ? text : value;
  }
  if (type.kind === "bytes") return Buffer.from([7, ...(value as Uint8Array), 7]).subarray(1, -1);
  if (type.identity?.kind === "unordered" && dice.oneIn(2))
    return copyOf(type, (value as unknown[]).toReversed());
  if (type.kind === "json" && isPlain(value)) return respell(formOfJson(value), value, other, dice);
  if (type.kind === "record") {
    const respelled = recordOf(value, (item) => respell(type.item, item, item, dice));
    const properties = Object.entries(respelled);
    if (dice.oneIn(2)) properties.reverse();
    return Object.fromEntries(dice.oneIn(4) ? [["absent", undefined], ...properties] : properties);
  }
  if (value === 0 && type.kind !== "import") return dice.pick([0, -0]);
  return withInsides(type, value, (inner, innerValue, name) => {
    if (type.kind !== "struct" && type.kind !== "tuple")
      return respell(inner, innerValue, innerValue, dice);
    const theirs =
      inner.kind === "optional" && !Object.hasOwn(other as object, name)
        ? undefined
        : fieldOf(other, name);
    return dice.oneIn(3) ? copyOf(inner, theirs) : respell(inner, innerValue, theirs, dice);
  });
}

const TYPED = [Int32Array, Uint8Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array];

/** A typed array of these items, if the dice find one that holds them exactly. */
export function typedOrPlain(items: readonly unknown[], dice: Dice): ArrayLike<unknown> {
  const Typed = dice.pick(TYPED);
  const isSuited = items.every(
    (item) => typeof item === (Typed.name.startsWith("Big") ? "bigint" : "number"),
  );
  const typed = isSuited ? new Typed(items as never) : undefined;
  return typed && items.every((item, position) => Object.is(item, typed[position])) ? typed : items;
}

/** `value` with typed arrays in some of the places that take one. */
export function withTypedArrays(type: TypePlan, value: unknown, dice: Dice): unknown {
  if (type.kind === "union") return value;
  if (isSequenceFor(type, new Int8Array(0))) return typedOrPlain(value as unknown[], dice);
  return type.kind === "bytes"
    ? value
    : withInsides(type, value, (inner, innerValue) => withTypedArrays(inner, innerValue, dice));
}

/** With only the fields that a lookup needs. */
export function probeOf(type: TypePlan, value: unknown): unknown {
  const { identity } = type;
  if (identity?.kind === "canonical" || identity?.kind === "equals") return value;
  const probe = withInsides(type, value, probeOf);
  return identity?.kind === "by"
    ? Object.fromEntries(
        Object.entries(probe as object).filter(([name]) => identity.fields.includes(name)),
      )
    : probe;
}

function detached(): Uint8Array {
  const bytes = new Uint8Array(1);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

const JUNK: readonly (() => unknown)[] = [
  ...[
    undefined,
    null,
    "1",
    "\ud800",
    true,
    1.5,
    -1,
    256,
    65536,
    2 ** 32 + 1,
    2 ** 53,
    1e39,
    NaN,
    Infinity,
    1n,
    -1n,
    2n ** 64n,
    Symbol("junk"),
  ].map((junk) => () => junk),
  () => new Date(NaN),
  () => new Uint16Array(1),
  () => [],
  detached,
];

/** `value` with one thing in it replaced by something that probably does not fit. */
export function spoil(type: TypePlan, value: unknown, dice: Dice): unknown {
  if (type.kind === "unknown" || type.kind === "import" || type.kind === "param") return value;
  if (type.kind === "nullable" || type.kind === "optional")
    return value === absenceOf(type) ? value : spoil(type.item, value, dice);
  if (type.kind === "union") {
    const spoiled = spoil(memberOf(type, value) ?? type, value, dice);
    // What has become another member would have any number of misfits in it.
    return Object(spoiled) === spoiled &&
      memberOf(type, spoiled) !== memberOf(type, value) &&
      memberOf(type, spoiled)
      ? null
      : spoiled;
  }
  if (type.kind === "range" && dice.oneIn(2)) return dice.pick([type.least - 1, type.most + 1]);
  const names = isPlain(value) || Array.isArray(value) ? Object.keys(value as object) : [];
  if (names.length > 0 && !dice.oneIn(4)) {
    const chosen = dice.pick(names);
    return withInsides(type, value, (inner, innerValue, name) =>
      String(name) === chosen ? spoil(inner, innerValue, dice) : innerValue,
    );
  }
  if ((type.kind === "bytes" || Array.isArray(value)) && dice.oneIn(4)) return detached();
  if (dice.oneIn(2)) {
    if (type.kind === "string")
      return `${value as string}é`.repeat(type.maxBytes ?? 1).slice(0, type.maxBytes);
    if (type.kind === "bytes") return Uint8Array.from([0, ...(value as Uint8Array)]);
    if (Array.isArray(value)) return value.slice(1);
  }
  const junk = dice.pick(JUNK)();
  // Any object passes for a struct, and its missing fields would reach the user's functions.
  return type.kind === "struct" && typeof junk === "object" ? null : junk;
}
