import { describe, expect, test } from "vitest";
import { printPlan } from "../../../generator/print/index.ts";
import { sourceOf } from "../../support/build.ts";
import { derived, deriving, FROM, read, typeOf, written } from "./support.ts";

test("a derived struct gives the very code of one that is written by hand", async () => {
  const schemaOf = (type) =>
    `{ types: { T: ${type} }, containers: { C: { kind: map, key: T, value: T } } }`;
  const { plan } = await read(schemaOf(`{ derive: ${FROM} }`), {
    "api.ts": "export interface T { /** Its name. */ name: string; page?: number; tags: string[] }",
  });
  expect(printPlan(plan, String).join("\n\n")).toBe(
    sourceOf(
      schemaOf(
        `{ struct: { name: string, page: { optional: f64 }, tags: { list: string } }, as: ${FROM} }`,
      ),
    ),
  );
});

test.each([
  [
    "type T = [string, number, bigint, boolean, Date, Uint8Array]",
    "{ tuple: [string, f64, i64, bool, date, bytes] }",
  ],
  [
    'type T = [string & { id: 1 }, `a${number}`, "a" | (string & {}), true]',
    "{ tuple: [string, string, string, bool] }",
  ],
  ['type T = "b" | "a" | "B"', "{ enum: [B, a, b] }"],
  ["enum T { Ten = 10, Nine = 9 }", "{ enum: [9, 10] }"],
  [
    "type T = readonly (string | null | undefined)[]",
    "{ list: { optional: { nullable: string } } }",
  ],
  ["type T = [string, ...string[]]", "{ list: string }"],
  ["type T = Partial<Record<string, number>>", "{ record: f64 }"],
  [
    'type T = "auto" | number | string[] | boolean',
    "{ union: [{ list: string }, bool, f64, { enum: [auto] }] }",
  ],
  [
    'type T = { is: "z"; at: 1; r: number } | { is: "b" | "a"; at: 2; r?: never }',
    "{ union: [{ struct: { is: { enum: [a, b] }, at: { enum: [2] } } }, { struct: { is: { enum: [z] }, at: { enum: [1] }, r: f64 } }], tag: is }",
  ],
  [
    "interface T extends Base<bigint> { a: string } interface Base<U> { z: U }",
    "{ struct: { z: i64, a: string } }",
  ],
  [
    'type T = { m: Date } & Pick<All, "a" | "z"> & Record<"y" | "x", boolean>; type All = { z: string; b: 1; a?: string }',
    "{ struct: { m: date, z: string, a: { optional: string }, x: bool, y: bool } }",
  ],
  [
    'type T = { _id: string; _brand: string; __typename: "T"; __brand: "T"; _no: never; [key]: 1 }; declare const key: unique symbol',
    "{ struct: { _id: string, _brand: string, __typename: { enum: [T] } } }",
  ],
  [
    "type T = { __brand: { A: true }; _aBrand: any; _brandInfo: { id: number } }",
    "{ struct: { _brandInfo: { struct: { id: f64 } } } }",
  ],
  ["type T = Buffer; interface Buffer { text: string }", "{ struct: { text: string } }"],
  [
    `const T = z.object({ b: z.string().optional(), a: z.string().transform(Number), c: z.enum(["y", "x"]).default("x") });
    import { z } from "zod"; throw new Error("It ran.")`,
    "{ struct: { b: { optional: string }, a: f64, c: { enum: [x, y] } } }",
  ],
])("%s", async (code, type) => {
  expect(await derived(`export ${code}`)).toEqual(written(type));
});

const ONE = (value) => `{ enum: [${value}] }`;

test.each([
  [
    'type T = { _brand: "a"; model: string } | { _brand: "b"; model: string }',
    `{ union: [{ struct: { _brand: ${ONE("a")}, model: string } }, { struct: { _brand: ${ONE("b")}, model: string } }], tag: _brand }`,
  ],
  [
    'type T = ({ is: "a" } | { is: "b" }) & { __brand: "T" }',
    `{ union: [{ struct: { is: ${ONE("a")} } }, { struct: { is: ${ONE("b")} } }], tag: is }`,
  ],
  ["type T = { _brand: true; m: 1 } | { _brand: false; m: 1 }", "json"],
  [
    'type T = { is: "a"; [key]: "A" } | { is: "b"; [key]: "B" }; declare const key: unique symbol',
    `{ union: [{ struct: { is: ${ONE("a")} } }, { struct: { is: ${ONE("b")} } }], tag: is }`,
  ],
  ['type T = { _brand: "a"; m: 1 } | { m: 1 }', "json"],
  ['type T = { in: { _brand: "a"; m: 1 } } | { in: { _brand: "b"; m: 1 } }', "json"],
  ['type T = { _brand: "a"; m: 1 }[] | { _brand: "b"; m: 1 }[]', "json"],
  ['type T = string & { __brand: "A" } | string & { __brand: "B" }', "string"],
  [
    "type T = { ok: true; v: string } | { ok: false; v: string }",
    "{ struct: { ok: bool, v: string } }",
  ],
])("no two members become one: %s", async (code, type) => {
  expect(await derived(`export ${code}`)).toEqual(written(type));
});

test.each([
  ["interface T<A = string, B = A[]> { a: A; b: B extends string[] ? 1 : 2 }", ""],
  ["type T<A = string> = { a: A; b: 1 }", ""],
  ["type { U as T } from './b.js'", "interface U<A = Own> { a: A; b: 1 }; type Own = string"],
])("a generic takes its defaults: %s", async (code, other) => {
  expect(await derived(`export ${code}`, "", { "b.ts": `export ${other}` })).toEqual(
    written(`{ struct: { a: string, b: ${ONE(1)} } }`),
  );
});

describe("what has no flat form", () => {
  const numbered = (count, each) => Array.from({ length: count }, (_, at) => each(at)).join(";");

  test.each([
    "unknown",
    "any",
    "{}",
    "object",
    "Object",
    "null",
    "[]",
    "unknown[]",
    "Record<string, unknown>",
    "Record<string, never>",
    "{ a: 1; [name: string]: 1 }",
    "{ [name: string]: string; [at: number]: 'a' }",
    "[1, 2?]",
    "[number, number] | [number, number, number]",
    "string[] | number[]",
    "{ a: 1 } | { b: 1 }",
    "{ ok: true; value: 1 } | { ok: false; error: string } | null",
    "string | { is: 'a' } | { is: 'b' }",
    "Tree",
    "Nested",
    `{ ${numbered(1025, (at) => `f${at}: 1`)} }`,
  ])("makes json of the field around %s", async (type) => {
    const code = `export interface T { at: Date; list: { n: bigint; here: ${type}; maybe?: ${type} }[] }
      interface Tree { children: Tree[] }
      type Nested = string | Nested[];`;
    const item = "{ struct: { n: i64, here: json, maybe: { optional: json } } }";
    expect(await derived(code)).toEqual(
      written(`{ struct: { at: date, list: { list: ${item} } } }`),
    );
  });

  test.each([
    ["type T = unknown", "json"],
    ["type T = string | T[] | { [name: string]: T }", "json"],
    ["type T = { a: 1 } | { b: 1 } | undefined", "{ optional: json }"],
    ["type T = L<1>; type L<U> = [L<[U]>, L<U[]>]", "json"],
    ["type T = G<1>; interface G<U> { a: G<[U]>; b: G<U[]> }", "{ struct: { a: json, b: json } }"],
    ["interface T { n: number; next?: T }", "{ struct: { n: f64, next: { optional: json } } }"],
    [
      'const T = z.object({ a: z.any(), b: z.looseObject({ c: z.string() }) }); import { z } from "zod"',
      "{ struct: { a: json, b: json } }",
    ],
  ])("%s", async (code, type) => {
    expect(await derived(`export ${code}`)).toEqual(written(type));
  });

  test("in JSDoc too", async () => {
    const code = `/** @typedef {object} T\n@property {Object} a\n@property {*} b
      @property {Object<string, ?>} d\n@property e */\nexport {};`;
    expect(typeOf(await read(`types: { T: { derive: ${FROM} } }`, { "api.js": code }))).toEqual(
      written("{ struct: { a: json, b: json, d: json, e: json } }"),
    );
  });

  test('is laid out on the way to what "with" replaces', async () => {
    const code =
      "export interface T { a: Tree; b: Tree } interface Tree { n: number; below: Tree[] }";
    expect(await derived(code, "with: { a.below: json }")).toEqual(
      written("{ struct: { a: { struct: { n: f64, below: json } }, b: json } }"),
    );
  });

  test('has no fields for "with"', async () => {
    const code = "export interface T { a: { n: number; [name: string]: number } }";
    await expect(deriving(code, "with: { a.n: u8 }")).rejects.toThrow('"a" has no flat form');
    await expect(
      deriving("export type T = { n: 1 } | { m: 1 }", "with: { n: u8 }"),
    ).rejects.toThrow('"T" has no flat form');
  });
});

test("no order depends on unrelated code", async () => {
  const code = `
    export interface T { e: "x" | "y"; p: Pick<{ x: 1; y: 2 }, "x" | "y">; r: Record<"x" | "y", 1>; u: A | B }
    interface A { is: "x" } interface B { is: "y" }`;
  const [plain, disturbed] = [
    code,
    code.replace('"x" | "y"', '"y" | "x"').replace("A | B", "B | A"),
  ];
  expect(await derived(disturbed)).toEqual(await derived(plain));
});

describe('"with"', () => {
  const CODE = `export interface T {
    page?: number | null; any?: unknown;
    rows: Record<string, ({ is: "a"; n: number } | { is: "b"; n?: number })[]> }`;

  test("goes through lists, records and unions, and keeps what was optional or nullable", async () => {
    const rows =
      "[{ struct: { is: { enum: [a] }, n: u8 } }, { struct: { is: { enum: [b] }, n: { optional: u8 } } }]";
    expect(await derived(CODE, "with: { page: { optional: u16 }, any: json, rows.n: u8 }")).toEqual(
      written(`{ struct: { page: { optional: { nullable: u16 } }, any: { optional: json },
        rows: { record: { list: { union: ${rows}, tag: is } } } } }`),
    );
  });

  test.each([
    ["rows.m: u8", '"rows.m" leads to no field of T. Did you mean "rows.n"?'],
    ["rows: json, rows.n: u8", '"rows" is replaced whole'],
    ["page: { param: P }", "cannot hold a param"],
  ])("refuses %s", (replacement, reason) =>
    expect(deriving(CODE, `with: { any: json, ${replacement} }`)).rejects.toThrow(reason),
  );

  test("refuses a replacement that lacks a field", async () => {
    await expect(
      deriving("export type T = { a: { b: 1; c?: 2 } }", "with: { a: { struct: { b: u8 } } }"),
    ).rejects.toThrow(/T would lose .*: "a.c"\. Add the fields to the replacement/);
  });
});
