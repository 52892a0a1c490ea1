import type { BigIntKind, FloatKind, IntegerKind, TypeOf, TypePlan } from "./index.ts";
import { bytesOf, holderOf, narrowestUnsigned } from "./numbers.ts";

export type JavaScriptType =
  "number" | "bigint" | "string" | "boolean" | "Date" | "Uint8Array" | "array" | "object";

/** What is known of a type by its form alone. `queries.ts` adds its identity and the types inside it. */
export interface TypeFacts {
  /** What tells the members of a union with no tag apart. Undefined if its values are of several. */
  readonly javaScriptType: JavaScriptType | undefined;
  readonly number: "integer" | "float" | undefined;
  /** A few fields, items that a loop goes over, its child or nothing, one of its children, or a reference. */
  readonly holds: "nothing" | "fields" | "items" | "maybe" | "one" | "reference";
  readonly children: readonly TypePlan[];
  withChildren(change: (child: TypePlan) => TypePlan): TypePlan;
  /** How many times every value has each child. */
  readonly copies: number;
  /** About what it takes in a row, beside its children. Undefined if that varies. */
  readonly rowBytes: number | undefined;
  /** The fewest bytes in which it is written, beside its children. */
  readonly leastBytes: number;
  /** How many values it has, given the product of its children's. Undefined if they cannot be numbered. */
  count(inside: bigint): bigint | undefined;
  /** The types of whose zeros its own is made. Undefined if it has none. */
  readonly zeroFrom: readonly TypePlan[] | undefined;
  /** Whether it has an order, and whether the values that start alike then lie together. */
  readonly order: "none" | "plain" | "by start";
  /** Whether `JSON.stringify` keeps every value, writes some as something else, or needs them converted. */
  readonly json: "kept" | "changed" | "converted";
  /** What stored data remembers of it, beside its kind and children. It must never change. */
  readonly stored: unknown;
}

const uncounted = (): undefined => undefined;

/** A value of so many bytes, in a row and when written. */
const scalar = (type: TypePlan, javaScriptType: JavaScriptType, bytes: number): TypeFacts => ({
  javaScriptType,
  number: undefined,
  holds: "nothing",
  children: [],
  withChildren: () => type,
  copies: 0,
  rowBytes: bytes,
  leastBytes: bytes,
  count: uncounted,
  zeroFrom: [],
  order: "plain",
  json: "kept",
  stored: null,
});

const integer = (type: TypeOf<IntegerKind | BigIntKind>): TypeFacts => ({
  ...scalar(type, "number", bytesOf(type.kind)),
  number: "integer",
  count: () => 2n ** BigInt(bytesOf(type.kind) * 8),
});

const bigInteger = (type: TypeOf<BigIntKind>): TypeFacts => ({
  ...integer(type),
  javaScriptType: "bigint",
  json: "converted",
});

const float = (type: TypeOf<FloatKind>): TypeFacts => ({
  ...scalar(type, "number", bytesOf(type.kind)),
  number: "float",
  json: "changed",
});

const reference = (type: TypePlan): TypeFacts => ({
  ...scalar(type, "object", 0),
  javaScriptType: undefined,
  holds: "reference",
  rowBytes: undefined,
  zeroFrom: undefined,
  order: "none",
});

/** Each of `children`, once, and nothing more. */
const product = (
  type: TypePlan,
  javaScriptType: JavaScriptType,
  children: readonly TypePlan[],
  withChildren: TypeFacts["withChildren"],
): TypeFacts => ({
  ...scalar(type, javaScriptType, 0),
  holds: "fields",
  children,
  withChildren,
  copies: 1,
  count: (inside) => inside,
  zeroFrom: children,
});

const ofItem = (type: TypeOf<"array" | "list" | "record" | "nullable" | "optional">): TypeFacts =>
  product(type, "array", [type.item], (change) => ({ ...type, item: change(type.item) }));

const ofItems = (type: TypeOf<"tuple" | "union">): TypeFacts =>
  product(type, "array", type.items, (change) => ({ ...type, items: type.items.map(change) }));

/** One byte says which of several things it is. */
const CHOICE = { javaScriptType: undefined, copies: 0, rowBytes: 1, leastBytes: 1 };

const maybe = (type: TypeOf<"nullable" | "optional">): TypeFacts => ({
  ...ofItem(type),
  ...CHOICE,
  holds: "maybe",
  count: (inside) => inside + 1n,
  zeroFrom: [],
});

const LENGTH_BYTES = 4;

const anyNumberOf = (type: TypeOf<"list" | "record">): TypeFacts => ({
  ...ofItem(type),
  holds: "items",
  copies: 0,
  rowBytes: undefined,
  leastBytes: LENGTH_BYTES,
  count: uncounted,
  zeroFrom: [],
});

const TYPE_FACTS: { readonly [Kind in TypePlan["kind"]]: (type: TypeOf<Kind>) => TypeFacts } = {
  i8: integer,
  u8: integer,
  i16: integer,
  u16: integer,
  i32: integer,
  u32: integer,
  i64: bigInteger,
  u64: bigInteger,
  f32: float,
  f64: float,
  i53: (type) => ({ ...scalar(type, "number", 8), number: "integer" }),
  range: (type) => ({
    ...scalar(type, "number", factsOf({ kind: holderOf(type) }).leastBytes),
    number: "integer",
    count: () => BigInt(type.most) - BigInt(type.least) + 1n,
    stored: [type.least, type.most],
  }),
  bool: (type) => ({ ...scalar(type, "boolean", 1), count: () => 2n }),
  date: (type) => ({ ...scalar(type, "Date", 8), json: "changed" }),
  enum: (type) => ({
    ...scalar(type, typeof type.members[0] === "string" ? "string" : "number", 1),
    leastBytes: bytesOf(narrowestUnsigned(type.members.length - 1)),
    count: () => BigInt(type.members.length),
    stored: type.members,
  }),
  string: (type) => ({
    ...scalar(type, "string", LENGTH_BYTES),
    rowBytes: type.maxBytes,
    order: "by start",
    stored: type.maxBytes ?? null,
  }),
  bytes: (type) => ({
    ...scalar(type, "Uint8Array", type.length ?? LENGTH_BYTES),
    rowBytes: type.length,
    order: "by start",
    json: "converted",
    stored: type.length ?? null,
  }),
  struct: (type) => ({
    ...product(
      type,
      "object",
      type.fields.map((field) => field.type),
      (change) => ({
        ...type,
        fields: type.fields.map((field) => ({ ...field, type: change(field.type) })),
      }),
    ),
    stored: type.fields.map(({ name }) => name),
  }),
  tuple: ofItems,
  array: (type) => ({
    ...ofItem(type),
    holds: type.unrolled ? "fields" : "items",
    copies: type.length,
    // Such a number would take long to work out, and is of no use.
    count: (inside) =>
      inside > 1n && type.length > 64 ? undefined : inside ** BigInt(type.length),
    order: "by start",
    stored: type.length,
  }),
  list: (type) => ({ ...anyNumberOf(type), order: "by start" }),
  record: (type) => ({ ...anyNumberOf(type), javaScriptType: "object", order: "none" }),
  json: (type) => ({
    ...scalar(type, "object", LENGTH_BYTES),
    javaScriptType: undefined,
    rowBytes: undefined,
    order: "none",
  }),
  nullable: maybe,
  optional: (type) => ({ ...maybe(type), json: "changed" }),
  union: (type) => ({
    ...ofItems(type),
    ...CHOICE,
    holds: "one",
    count: uncounted,
    zeroFrom: type.items.slice(0, 1),
    stored: type.tag ?? null,
  }),
  unknown: (type) => ({ ...reference(type), zeroFrom: [] }),
  import: reference,
  param: reference,
  container: reference,
};

const known = new WeakMap<TypePlan, TypeFacts>();

export function factsOf(type: TypePlan): TypeFacts {
  const facts = known.get(type) ?? (TYPE_FACTS[type.kind] as (type: TypePlan) => TypeFacts)(type);
  known.set(type, facts);
  return facts;
}
