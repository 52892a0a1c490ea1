import { describe, expect, test } from "vitest";
import { project } from "../../support/project.ts";
import { derived, deriving, FROM, link, read, readAll, typeOf, written } from "./support.ts";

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
    "a JSDoc typedef with a default",
    { "api.js": "/** @template [U=string]\n@typedef {{ a?: U | null }} T */\nexport {};" },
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
  const job = await read(`types: { T: { derive: ${FROM} } }`, {
    "c.ts": "export interface U { a?: string | null }",
    ...files,
  });
  expect(typeOf(job)).toEqual(written("{ struct: { a: { optional: { nullable: string } } } }"));
});

const schemaOf = (from, name = "T") =>
  `types: { T: { derive: { from: "${from}", name: ${name} } } }`;
const tsconfig = (compilerOptions, more = {}) => JSON.stringify({ compilerOptions, ...more });
const namesOf = (job) => typeOf(job).fields.map(({ name }) => name);

const TENANT = "{ interface T { tenant?: string } }";

test.each([
  ["export interface T { id: string }", `export {}; declare module "./api.js" ${TENANT}`],
  ['export * from "./b.js"', `export {}; declare module "./b.js" ${TENANT}`],
  ['export * from "./b.js"', `export {}; declare module "./api.js" ${TENANT}`],
  ['export type { T } from "./b.js"', `export {}; declare module "./b.js" ${TENANT}`],
  [
    "export type T = G; declare global { interface G { id: string } }",
    "interface G { tenant?: string }",
  ],
])("%s has what another file adds with %s", async (code, more) => {
  const files = {
    "tsconfig.json": "{}",
    "b.ts": "export interface T { id: string }",
    "more.ts": more,
  };
  expect(await derived(code, "", files)).toEqual(
    written("{ struct: { id: string, tenant: { optional: string } } }"),
  );
  await expect(
    read(`types: { T: { struct: { id: string }, as: ${FROM} } }`, { ...files, "api.ts": code }),
  ).rejects.toThrow(/would lose .*"tenant"/);
});

test.each([[{}], [{ "tsconfig.json": '{ "include": ["api.ts"] }' }]])(
  "a file outside the project %j adds nothing, though another schema derives from it",
  async (files) => {
    const made = project({
      ...files,
      "a.yaml": schemaOf("./api.js"),
      "b.yaml": schemaOf("./more.js"),
      "api.ts": "export interface T { id: string }",
      "more.ts": `export type { T } from "./api.js"; declare module "./api.js" ${TENANT}`,
    });
    expect((await readAll(made, "b.yaml", "a.yaml")).map(namesOf)).toEqual([
      ["id", "tenant"],
      ["id"],
    ]);
  },
);

test.each([
  [["es2022"], ["own"]],
  [["es2099"], ["own"]],
  [
    ["es2022", "dom"],
    ["amount", "label", "own", "pending"],
  ],
])("with the libraries %j, a global has the fields %j", async (lib, names) => {
  const job = await deriving("export type T = Pick<PaymentItem, keyof PaymentItem>", "", {
    "tsconfig.json": tsconfig({ lib }),
    "globals.d.ts": "interface PaymentItem { own: string[] }",
  });
  expect(namesOf(job).sort()).toEqual(names);
});

test.each([
  ["5.8.0", ["id", "tenant"]],
  ["6.0.0", ["id"]],
])("with no list of types, TypeScript %s sees %j", async (version, names) => {
  const job = await deriving(
    "export type T = G; declare global { interface G { id: string } }",
    "",
    {
      "tsconfig.json": "{}",
      "node_modules/typescript/package.json": JSON.stringify({ version }),
      "node_modules/@types/more/index.d.ts": "interface G { tenant: string }",
    },
  );
  expect(namesOf(job)).toEqual(names);
});

describe.each([
  ["built", { "lib/dist/index.d.ts": "export interface T { stale: 1 }" }],
  ["not built", {}],
])("a referenced package that is %s", (_, built) => {
  const options = { module: "nodenext", paths: { "~/*": ["./src/*"] } };

  test.each([
    ["@acme/lib", { types: "dist/index.d.ts" }],
    ["@acme/lib", { exports: { ".": "./dist/index.js" } }],
    ["../src/api.js", { exports: { types: "./dist/index.d.ts" } }],
    ["../../lib/src/index.js", { main: "dist/index.js" }],
  ])("is read from %s under its own paths, with %j", async (from, manifest) => {
    const made = project({
      ...built,
      "lib/package.json": JSON.stringify({ name: "@acme/lib", ...manifest }),
      "lib/tsconfig.json": tsconfig({
        ...options,
        composite: true,
        rootDir: "src",
        outDir: "dist",
      }),
      "lib/src/index.ts":
        'import type { Base } from "~/base.js"; export interface T extends Base {}',
      "lib/src/base.ts": "export interface Base { lib: 1 }",
      "app/tsconfig.json": tsconfig(options, {
        include: ["src"],
        references: [{ path: "../lib" }],
      }),
      "app/src/api.ts": `export type { T } from "@acme/lib"; declare module "@acme/lib" ${TENANT}`,
      "app/src/base.ts": "export interface Base { app: 1 }",
      "app/schemas/a.yaml": schemaOf(from),
    });
    link(made, "node_modules/@acme/lib", made.path("lib"));
    expect((await readAll(made, "app/schemas/a.yaml")).map(namesOf)).toEqual([["lib", "tenant"]]);
    if (from.startsWith(".")) return;
    made.write(
      "tsconfig.json",
      tsconfig({}, { files: [], references: [{ path: "lib" }, { path: "app" }] }),
    );
    made.write("outside.yaml", schemaOf(from));
    expect(namesOf((await readAll(made, "outside.yaml"))[0])).toEqual(["lib", "tenant"]);
  });
});

test.each([
  [{ moduleResolution: "node10" }, "pkg/deep", true],
  [{ module: "commonjs" }, "pkg/deep", true],
  [{ module: "nodenext" }, "pkg/deep", false],
  [{ moduleResolution: "bundler", resolvePackageJsonExports: false }, "pkg/deep", true],
  [{ moduleResolution: "bundler", customConditions: ["own"] }, "pkg", true],
])("under %j, whether %s is found is %j", async (options, from, isFound) => {
  const reading = read(schemaOf(from), {
    "tsconfig.json": tsconfig(options),
    "node_modules/pkg/package.json": '{ "exports": { "own": "./deep.js" } }',
    "node_modules/typescript/package.json": '{ "version": "5.8.0" }',
    "node_modules/pkg/deep.d.ts": "export interface T { deep: 1 }",
  });
  if (isFound) expect(namesOf(await reading)).toEqual(["deep"]);
  else await expect(reading).rejects.toThrow("cannot be found");
});

test.each([
  ["module", "imported"],
  ["commonjs", "required"],
])("a package of the type %s gets what is %s", async (type, name) => {
  const job = await read(schemaOf("pkg"), {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": tsconfig({ module: "nodenext" }),
    "node_modules/pkg/package.json": '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
    "node_modules/pkg/a.d.mts": "export interface T { imported: 1 }",
    "node_modules/pkg/a.d.cts": "export interface T { required: 1 }",
  });
  expect(namesOf(job)).toEqual([name]);
});

test.each([[{}], [{ "tsconfig.json": tsconfig({ types: ["node"] }) }]])(
  "a module of Node's is found with %j",
  async (files) => {
    const made = project({ ...files, "a.yaml": schemaOf("node:net", "AddressInfo") });
    await expect(readAll(made, "a.yaml")).rejects.toThrow("Install @types/node");
    link(made, "node_modules/@types/node");
    expect((await readAll(made, "a.yaml")).map(namesOf)).toEqual([["address", "family", "port"]]);
  },
);

test.each(['{ "extends": "./gone.json" }', '{ "compilerOptions": { '])(
  "the tsconfig %s is refused",
  (text) =>
    expect(deriving("export type T = 1", "", { "tsconfig.json": text })).rejects.toThrow(
      "tsconfig.json cannot be read",
    ),
);
