import fc from "fast-check";
import type { TypeOf, TypePlan } from "../../../templates/plan/index.ts";
import { boundsOf } from "../reference/admit.ts";
import { absenceOf, structOf } from "../reference/members.ts";
import { ownExport, type UserCode } from "../reference/user-code.ts";

/** Values of `unknown`. Some look alike and are not the same. */
export const UNKNOWNS: readonly unknown[] = [
  {},
  {},
  [1],
  [1],
  (): number => 1,
  Symbol("s"),
  Symbol("s"),
  undefined,
  null,
  NaN,
  0,
  -0,
  1,
  1n,
  "1",
  "",
  true,
  "true",
  0.5,
];

const LETTERS = [
  "a",
  "A",
  "b",
  "k",
  "K",
  "s",
  "S",
  "z",
  "Z",
  "@",
  "`",
  "[",
  "{",
  " ",
  "\t",
  "0",
  "\0",
];
const HARD_LETTERS = [
  "ß",
  "ẞ",
  "ss",
  "σ",
  "ς",
  "Σ",
  "ı",
  "İ",
  "i",
  "\u212a",
  "é",
  "e\u0301",
  "É",
  "ﬁ",
  "Ꭰ",
  "ꭰ",
  "𐐀",
  "𐐨",
  "\ufeff",
  "\u00a0",
  "\ud800",
];

const pieces = (...choices: string[][]): fc.Arbitrary<string> =>
  fc.tuple(...choices.map((options) => fc.constantFrom(...options))).map((parts) => parts.join(""));

const SEGMENTS = [
  "",
  "/",
  "/a",
  "/A",
  "/.",
  "/..",
  "/%2e",
  "/%7e",
  "/~",
  "/%2f",
  "/%2F",
  "b",
  "/%",
];

const uris = pieces(
  ["http:", "HTTP:", "https:", "ws:", "ftp:", ""],
  ["//h", "//H", "//%48", "//u@h", "//U@h", "//h:80", "//h:443", "//h:", "//[::A]", ""],
  SEGMENTS,
  SEGMENTS,
  SEGMENTS,
  ["", "", "?", "?q=%3a", "?q=%3A", "?/../a"],
  ["", "", "#", "#%41", "#A"],
);

function strings({ maxBytes, identity }: TypeOf<"string">): fc.Arbitrary<string> {
  const words = (letters: string[], maxLength: number): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...letters), maxLength });
  const any = fc.oneof(
    words(LETTERS, 3),
    words([...LETTERS, ...HARD_LETTERS], 4),
    fc.string({ maxLength: 40 }),
  );
  const likely = identity?.kind === "text" && identity.steps.includes("uri") ? uris : any;
  if (maxBytes === undefined) return likely;
  const fitted = likely.map((text) => {
    const letters = [...text.replace(/\p{Cs}/gu, "")];
    while (Buffer.byteLength(letters.join("")) > maxBytes) letters.pop();
    return letters.join("");
  });
  return fc.oneof(
    { arbitrary: fitted, weight: 9 },
    { arbitrary: fc.constant("x".repeat(maxBytes)), weight: 1 },
  );
}

function integers(kind: string): fc.Arbitrary<bigint> {
  const [min, max] = boundsOf(kind);
  return fc.oneof(
    fc.bigInt({ min: 0n, max: 3n }),
    fc.bigInt({ min, max }),
    fc.constantFrom(min, max, min + 1n, max - 1n, (max + 1n) / 2n),
  );
}

/** A few drawn items, repeated up to `length`, so that a long value is cheap to draw and to shrink. */
const repeated = <Item>(item: fc.Arbitrary<Item>, length: number): fc.Arbitrary<Item[]> =>
  fc
    .array(item, { minLength: 1, maxLength: Math.min(length, 5) })
    .map((items) =>
      Array.from({ length }, (_, position) => items[position % items.length] as Item),
    );

const NAMES = [
  "a",
  "b",
  "A",
  "ab",
  "",
  "0",
  "1",
  "length",
  "constructor",
  "__proto__",
  "toJSON",
  "é\t",
];

const recordsOf = (item: fc.Arbitrary<unknown>): fc.Arbitrary<object> =>
  fc
    .array(fc.tuple(fc.constantFrom(...NAMES), item), { maxLength: 3 })
    .map((properties) => Object.fromEntries(properties.filter(([, value]) => value !== undefined)));

function jsonValues(depth: number): fc.Arbitrary<unknown> {
  const scalar = fc.oneof(
    fc.constantFrom(null, true, false, 0, -0, 1, 2 ** 32, "", "1", "null", "-0"),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    strings({ kind: "string" }),
  );
  if (depth === 0) return scalar;
  const item = jsonValues(depth - 1);
  return fc.oneof(scalar, fc.array(item, { maxLength: 3 }), recordsOf(item), recordsOf(scalar));
}

const instances = new WeakMap<object, unknown[]>();

/** The references that values of `type` are drawn from. A container that is a value is never looked into, so a husk of one will do. */
export function samplesOf(type: TypePlan, user: UserCode): readonly unknown[] {
  if (type.kind === "import")
    return type.samples ? [...(user(type.samples) as Iterable<unknown>)] : [];
  if (type.kind !== "container") return UNKNOWNS;
  const { prototype } = user(ownExport(type.container)) as { prototype: object };
  const shown = { value: () => type.container };
  const husk = (): unknown =>
    Object.create(prototype, {
      [Symbol.for("nodejs.util.inspect.custom")]: shown,
      [Symbol.iterator]: { value: () => [].values() },
    });
  if (!instances.has(prototype)) instances.set(prototype, [husk(), husk(), husk()]);
  return instances.get(prototype) ?? [];
}

/** Values that fit `type`, with its bounds and its awkward cases well represented. */
export function valuesOf(type: TypePlan, user: UserCode): fc.Arbitrary<unknown> {
  const inner = (innerType: TypePlan): fc.Arbitrary<unknown> => valuesOf(innerType, user);
  switch (type.kind) {
    case "i8":
    case "u8":
    case "i16":
    case "u16":
    case "i32":
    case "u32":
    case "i53":
      return integers(type.kind).map(Number);
    case "range": {
      const [min, max] = [BigInt(type.least), BigInt(type.most)];
      return fc.oneof(fc.constantFrom(min, max), fc.bigInt({ min, max })).map(Number);
    }
    case "i64":
    case "u64":
      return integers(type.kind);
    case "f32":
    case "f64":
      return fc.oneof(
        fc.constantFrom(0, -0, NaN, 1, 0.1, Math.fround(0.1), Infinity, -Infinity),
        type.kind === "f32" ? fc.double({ min: -3.4e38, max: 3.4e38 }) : fc.double(),
        fc.float(),
      );
    case "bool":
      return fc.boolean();
    case "string":
      return strings(type);
    case "date":
      return fc.oneof(
        fc.constantFrom(0, 1, -1, 2 ** 32).map((time) => new Date(time)),
        fc.date({ noInvalidDate: true }),
      );
    case "bytes": {
      const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
      return (
        type.length === undefined ? fc.array(byte, { maxLength: 9 }) : repeated(byte, type.length)
      ).map((bytes) => Uint8Array.from(bytes));
    }
    case "enum":
      return fc.nat(type.members.length - 1).map((position) => type.members[position]);
    case "struct":
      return fc
        .tuple(...type.fields.map((field) => inner(field.type)))
        .map((values) => structOf(type.fields, (field) => values[type.fields.indexOf(field)]));
    case "tuple":
      return fc.tuple(...type.items.map(inner));
    case "array":
      return repeated(inner(type.item), type.length);
    case "list":
      return fc.array(inner(type.item), { maxLength: 3 });
    case "record":
      return recordsOf(inner(type.item));
    case "json":
      return jsonValues(3);
    case "nullable":
    case "optional":
      return fc.option(inner(type.item), { freq: 3, nil: absenceOf(type) });
    case "union":
      return fc.oneof(...type.items.map(inner));
    case "param":
    case "container":
    case "unknown":
    case "import": {
      const samples = samplesOf(type, user);
      return fc.nat(samples.length - 1).map((position) => samples[position]);
    }
  }
}
