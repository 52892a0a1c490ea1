import { types } from "node:util";
import type { FieldPlan, TypeOf, TypePlan } from "../../../templates/plan/index.ts";
import { fieldOf } from "./user-code.ts";

function classOf(value: unknown): string {
  if (value instanceof Date) return "date";
  if (value instanceof Uint8Array) return "bytes";
  return Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
}

const NUMBERS = ["i8", "u8", "i16", "u16", "i32", "u32", "i53", "range", "f32", "f64"] as const;
const REFERENCES = ["unknown", "import", "param", "container"] as const;
const SCALARS = [...NUMBERS, "i64", "u64", "bool", "string", "enum"] as const;

const isAmong =
  <Kind extends TypePlan["kind"]>(kinds: readonly Kind[]) =>
  (type: TypePlan): type is TypeOf<Kind> =>
    (kinds as readonly string[]).includes(type.kind);

// What these leave over goes to a switch with no default, so the compiler asks about a new type.
export const isNumber = isAmong(NUMBERS);
export const isHeldByReference = isAmong(REFERENCES);
/** Whether its values are primitives or references, and so have nothing inside. */
export const isAtom = isAmong([...SCALARS, ...REFERENCES]);

function classOfType(type: TypePlan): string | undefined {
  if (isNumber(type)) return "number";
  if (isHeldByReference(type)) return undefined;
  switch (type.kind) {
    case "i64":
    case "u64":
      return "bigint";
    case "bool":
      return "boolean";
    case "enum":
      return typeof type.members[0];
    case "string":
    case "date":
    case "bytes":
      return type.kind;
    case "tuple":
    case "array":
    case "list":
      return "array";
    case "struct":
    case "record":
      return "object";
    case "json":
    case "nullable":
    case "optional":
    case "union":
      return undefined;
  }
}

/** Whether `value` is an array that a list, an array or a tuple takes. One of only numbers, or only bigints, takes a typed one. */
export function isSequenceFor(type: TypePlan, value: unknown): boolean {
  const items =
    type.kind === "tuple"
      ? type.items
      : type.kind === "list" || type.kind === "array"
        ? [type.item]
        : [];
  const takesTyped = items.every(isNumber) || items.every((item) => classOfType(item) === "bigint");
  return items.length > 0 && (Array.isArray(value) || (takesTyped && types.isTypedArray(value)));
}

export function tagValuesOf(member: TypePlan | undefined, tag: string): readonly unknown[] {
  const type =
    member?.kind === "struct" ? member.fields.find(({ name }) => name === tag)?.type : undefined;
  return type?.kind === "enum" ? type.members : [];
}

/** The member of a union that `value` is meant as. Any object that is nothing else is meant as a struct or a record. */
export function memberOf({ items, tag }: TypeOf<"union">, value: unknown): TypePlan | undefined {
  if (tag !== undefined)
    return items.find((item) => tagValuesOf(item, tag).includes(fieldOf(value, tag)));
  const isObject = typeof value === "object" && value !== null;
  return (
    items.find((item) => classOfType(item) === classOf(value)) ??
    items.find((item) => isSequenceFor(item, value)) ??
    items.find(({ kind }) => isObject && (kind === "struct" || kind === "record"))
  );
}

export const isPlain = (value: unknown): value is object =>
  typeof value === "object" &&
  value !== null &&
  [null, Object.prototype].includes(Object.getPrototypeOf(value) as object | null);

/** A record with `change` made to each property. One that is undefined is absent. */
export const recordOf = (
  value: unknown,
  change: (value: unknown, name: string) => unknown,
): object =>
  Object.fromEntries(
    Object.entries(value as object).flatMap(([name, inner]) =>
      inner === undefined ? [] : [[name, change(inner, name)]],
    ),
  );

/** The type that a JSON value has at its top. Anything that is no JSON is taken for a bool, which it does not fit. */
export function formOfJson(value: unknown): TypePlan {
  const item: TypePlan = { kind: "json" };
  if (Array.isArray(value)) return { kind: "list", item };
  if (isPlain(value)) return { kind: "record", item };
  if (value === null) return { kind: "nullable", item };
  return {
    kind: typeof value === "number" ? "f64" : typeof value === "string" ? "string" : "bool",
  };
}

/** What stands for "none" in a nullable or an optional. */
export const absenceOf = ({ kind }: TypePlan): null | undefined =>
  kind === "nullable" ? null : undefined;

/** An optional field that only the prototype of all objects has is absent. */
export const ownFieldOf = (owner: unknown, { name, type }: FieldPlan): unknown =>
  type.kind === "optional" && !Object.hasOwn(owner as object, name) && name in {}
    ? undefined
    : fieldOf(owner, name);

/** A struct whose optional fields are left out where they are undefined. */
export const structOf = (
  fields: readonly FieldPlan[],
  valueOf: (field: FieldPlan) => unknown,
): object =>
  Object.fromEntries(
    fields
      .map((field) => [field, valueOf(field)] as const)
      .flatMap(([{ name, type }, value]) =>
        type.kind === "optional" && value === undefined ? [] : [[name, value]],
      ),
  );

/** A buffer that was detached can be given no new view. */
export function isDetached(value: unknown): boolean {
  if (!types.isTypedArray(value) || value.length > 0) return false;
  try {
    new DataView(value.buffer);
    return false;
  } catch {
    return true;
  }
}
