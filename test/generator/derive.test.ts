import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readSchemas } from "../../generator/resolve/read-schemas.ts";
import { printPlan } from "../../generator/print/index.ts";
import { planOf, sourceOf } from "../support/build.ts";
import { project, ROOT } from "../support/project.ts";

const FROM = "{ from: ./api.js, name: T }";

async function read(schema, files) {
  const { cwd, path } = project({ "a.yaml": schema, ...files });
  mkdirSync(path("node_modules"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules/zod"), path("node_modules/zod"));
  return (await readSchemas([{ schema: path("a.yaml") }], cwd))[0];
}

const deriving = (code, beside = "", files = {}) =>
  read(`types: { T: { derive: ${FROM}, ${beside} } }`, { "api.ts": code, ...files });

const derived = async (...inputs) => ({
  ...(await deriving(...inputs)).plan.types[0].definition,
  as: undefined,
});
const written = (type) => planOf(`types: { T: ${type} }`).types[0].definition;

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

test.each([
  [
    "a re-export",
    { "api.ts": 'export { U as T } from "./b.js"', "b.ts": 'export * from "./c.js"' },
  ],
  [
    "the paths of a tsconfig's base, which is not strict",
    {
      "api.ts": 'export type { U as T } from "~/c"',
      "tsconfig.json": '{ "extends": "./base.json" }',
      "base.json":
        '{ "compilerOptions": { "strict": false, "strictNullChecks": false, "paths": { "~/*": ["./*"] } } }',
    },
  ],
  [
    "the paths of a project that a tsconfig refers to",
    {
      "api.ts": 'export type { U as T } from "~/c"',
      "tsconfig.json":
        '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./app.json" }] }',
      "node.json": '{ "include": ["vite.config.ts"] }',
      "app.json": '{ "include": ["*.ts"], "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
    },
  ],
  [
    "a package",
    {
      "api.ts": 'export type { T } from "@acme/api"',
      "node_modules/@acme/api/package.json": '{ "exports": { "import": { "types": "./t.d.ts" } } }',
      "node_modules/@acme/api/t.d.ts": "export interface T { a?: string | null }",
    },
  ],
  [
    "a JSDoc typedef",
    { "api.js": "/** @typedef {object} T\n@property {?string} [a] */\nexport {};" },
  ],
  [
    "a JSDoc typedef in CommonJS",
    { "api.js": "/** @typedef {{ a?: string | null }} T */\nmodule.exports = {};" },
  ],
  [
    "a global declaration",
    {
      "api.ts": "export type T = Global",
      "globals.d.ts": "interface Global { a?: string | null }",
      "tsconfig.json": "{}",
    },
  ],
  [
    "a file with other errors",
    {
      "api.ts":
        'import { C } from "./generated/a.js"; let n: number = new C(); export type { U as T } from "./c.js"',
    },
  ],
])("a type is found through %s", async (_, files) => {
  const { plan } = await read(`types: { T: { derive: ${FROM} } }`, {
    "c.ts": "export interface U { a?: string | null }",
    ...files,
  });
  expect({ ...plan.types[0].definition, as: undefined }).toEqual(
    written("{ struct: { a: { optional: { nullable: string } } } }"),
  );
});

test("the types of a run share one program, which has only what they import", async () => {
  const { cwd, path } = project({
    "tsconfig.json": "{}",
    "unused.ts": "",
    ...Object.fromEntries(
      ["a", "b"].flatMap((name) => [
        [`${name}.yaml`, `types: { T: { derive: { from: ./${name}.js, name: T } } }`],
        [`${name}.ts`, "export type T = string"],
      ]),
    ),
  });
  const [first] = await readSchemas([{ schema: path("a.yaml") }, { schema: path("b.yaml") }], cwd);
  const sources = first.reads.map((each) => each.path).filter((name) => name.endsWith(".ts"));
  expect(sources).toEqual([path("a.ts"), path("b.ts")]);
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

const GENERATED =
  "// Generated by monocon from b.yaml. Do not edit.\nexport interface Made { x: number }";

test.each([
  ["Map<string, 1>[]", "an instance of the class Map", "unknown"],
  ["Own", "an instance of the class Own", "unknown"],
  ["() => void", "a function", "unknown"],
  ["Record<string, unknown>", "the type unknown", "json"],
  ["any", "the type any", "json"],
  ["T[]", "a type that contains itself", "json"],
  ["{}", "an object with no known fields", "json"],
  ["{ a: 1; [name: string]: 1 }", "may have any others", "json"],
  ["[1, 2?]", "a tuple whose length varies", "json"],
  ["{ a: 1 } | { b: 1 }", "no field of literal strings or numbers tells apart", "json"],
  ["string[] | number[]", "several kinds of array", "json"],
  ["Made", "one from a generated module", "json"],
  ['Omit<Extending, "a">', "an interface that extends a type that cannot be found", "json"],
])(
  "%s is refused with its path, its place and a line that mends it",
  async (type, cause, instead) => {
    const code = `export interface T { list: {\n  bad: ${type} }[] }
    import type { Made } from "./made.js"; class Own { x = 1 } interface Extending extends Gone { a: 1; b: 1 }`;
    const files = { "made.ts": GENERATED };
    const { message } = await deriving(code, "", files).catch((error) => error);
    const line = `with: { list.bad: ${instead} }`;
    for (const part of ['a.yaml:1:15: "T.list.bad" (api.ts:2:3)', cause, line])
      expect(message).toContain(part);
    expect((await derived(code, line, files)).fields[0].type.item.fields[0].type.kind).toBe(
      instead,
    );
  },
);

test.each([
  ["export const T = 1", /"T" is a value, and no Standard Schema/],
  ["export type Ts = 1", /does not export "T"\. Did you mean "Ts"\?/],
  ["export class T {}", /Write "import" in place of "derive"/],
  ["export interface T<U> { a: U }", /"T\.a" .* a type parameter/],
  [
    "export type T = G<1>; interface G<U> { a: G<[U]>; b: G<U[]> }",
    /"T\.a" .* too deep or too wide/,
  ],
  [GENERATED, /"\.\/api\.js" cannot be found, or is a generated module/],
])("%s is refused", (code, reason) => expect(deriving(code)).rejects.toThrow(reason));

describe('"as"', () => {
  /** What each message names. */
  const lost = (type, code) =>
    read(
      `types: { T: { type: ${type}, as: ${FROM} } }`,
      code === undefined ? {} : { "api.ts": code },
    ).then(
      () => [],
      ({ problems }) =>
        problems.map(({ message }) => /^T would lose .*?: (.*)\. Add/.exec(message)[1]),
    );
  const NAME = "{ struct: { name: string } }";

  test("refuses the fields that would be lost, and no brand", async () => {
    const code = `declare const key: unique symbol;
      export interface T { name: string; page?: number; _id: string; __typename: "T"; __v: number;
        __brand: "T"; __tag?: "T"; _type: never; [key]: true }`;
    expect(await lost(NAME, code)).toEqual(['"page", "_id", "__typename", "__v"']);
  });

  test.each([
    [
      "export class T { name = ''; a() {} b() {} c() {} d() {} e() {} f() {} g() {} }",
      '"a", "b", "c", "d", "e" and 2 more',
    ],
    ["export interface T { name: string; [more: string]: string }", '"[any other name]"'],
    ["export type T = { name: string; __is: 1 } | { name: string; __is: 2 }", '"__is"'],
  ])("refuses %s in one message", async (code, named) => {
    expect(await lost(NAME, code)).toEqual([named]);
  });

  test("looks into lists, tuples, records and the right member of a union", async () => {
    const members = "[{ struct: { is: { enum: [a] }, x: u8 } }, { struct: { is: { enum: [b] } } }]";
    const type = `{ struct: { l: { list: { tuple: [u8, { record: ${NAME} }] } }, u: { nullable: { union: ${members}, tag: is } } } }`;
    const code = `export interface T { l: [number, Record<string, { name: string; more?: 1 }>][];
      u: { is: "a"; x: number } | { is: "b"; y?: number } | null }`;
    expect(await lost(type, code)).toEqual(['"l.more", "u.y"']);
  });

  test("says nothing of a type that it cannot find", async () => {
    expect([await lost(NAME), await lost(NAME, "export {}")]).toEqual([[], []]);
  });
});
