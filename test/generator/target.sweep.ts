import assert from "node:assert";
import { symlinkSync } from "node:fs";
import { inspect } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";
import { formatWarning } from "../../generator/common/errors.ts";
import { generate } from "../../generator/index.ts";
import { init } from "../../generator/init.ts";
import { build, sourceOf, violations } from "../support/build.ts";
import { COMPARISONS } from "../support/comparisons.ts";
import { catalogueSchemas } from "../support/catalogue.ts";
import { compileErrors } from "../support/compile.ts";
import { project, SMALL_SCHEMA } from "../support/project.ts";

const older = (schema) => `target: es2020\n${schema}`;

const COMPILERS = {
  tsc: (source) =>
    ts.transpile(source, { target: "es2020", module: "esnext", useDefineForClassFields: true }),
  esbuild: (source) => transformSync(source, { loader: "ts", target: "es2020" }).code,
};

test.each(["accounts", "fleet", "geo", "text", "threads"])(
  "for es2020, %s compiles with no helper, and conforms",
  async (name) => {
    const schema = catalogueSchemas("es2020")[`schemas/${name}.yaml`];
    const source = sourceOf(schema);
    expect(compileErrors({ "module.ts": source }, "es2020")).toEqual([]);
    for (const compile of Object.values(COMPILERS)) {
      const script = compile(source);
      expect(script).not.toMatch(
        /\b__(private|public|class|def|async|spread)|new WeakSet|_\w+ = new WeakMap|^ +Object.defineProperty\(this, "\w/m,
      );
      if (name !== "fleet")
        expect(await violations(schema, { source: script, runs: 2 })).toEqual({});
    }
  },
);

test.each(Object.entries(COMPARISONS))(
  "for es2020, %s shows other tools the same",
  (definition, { items, again, others }) => {
    const schema = `containers: { C: ${definition} }`;
    const [C, Usual] = [build(older(schema)).C, build(schema).C];
    const views = (container) =>
      [Object.keys(container), inspect(container), JSON.stringify(container)].map((each) =>
        [...each].sort(),
      );
    expect(views(new C(items))).toEqual(views(new Usual(items)));
    assert.deepStrictEqual(new C(items), new C(again));
    expect(() => assert.deepStrictEqual(new C(items), new C(others[0]))).toThrow();
    expect(() => structuredClone(new C(items))).toThrow(/could not be cloned/);
  },
);

const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });

test.each([
  [{ "tsconfig.json": tsconfig({ target: "ES2020" }) }, true],
  [
    {
      "tsconfig.json": '// Shared.\n{ "extends": "./base.json" }',
      "base.json": tsconfig({ target: "es2017" }),
    },
    true,
  ],
  [{ "tsconfig.json": tsconfig({ target: "ES2022" }) }, false],
  [{ "tsconfig.json": tsconfig({ target: "ES2020", noEmit: true }) }, false],
  [{ "tsconfig.json": "{ broken" }, false],
  ...[
    ["generated", true],
    ["src", true],
    ["tools", false],
  ].map(([older, isOlder]) => [
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./a.json" }, { "path": "./b" }] }',
      "a.json": JSON.stringify({ include: [older], compilerOptions: { target: "es2020" } }),
      "b/tsconfig.json": JSON.stringify({
        include: [isOlder ? "." : "../generated"],
        compilerOptions: { target: "es2022" },
      }),
    },
    isOlder,
  ]),
  ...[
    ["5.9.2", {}, true],
    ["5.9.2", { module: "nodenext" }, false],
    ["6.0.3", {}, false],
  ].map(([version, options, isOlder]) => [
    {
      "tsconfig.json": tsconfig(options),
      "node_modules/typescript/package.json": JSON.stringify({ version }),
    },
    isOlder,
  ]),
])("with %j, a warning and init name the target: %s", async (files, isOlder) => {
  const { cwd, read, write } = project({ ...files, "schemas/a.yaml": SMALL_SCHEMA });
  const warned = async () => (await generate({ cwd })).warnings.map(formatWarning).join();
  expect(/^schemas\/a.yaml:1:1: warning: .*"target: es2020"/.test(await warned())).toBe(isOlder);
  expect(read("generated/a.ts")).toContain("#table");
  init({ cwd });
  expect(/^target: es2020$/m.test(read("schemas/containers.yaml"))).toBe(isOlder);
  write("schemas/a.yaml", older(SMALL_SCHEMA));
  expect(await warned()).toBe("");
});

test("the warning follows `extends` through the links of pnpm", () => {
  const store = "node_modules/.pnpm/ours/node_modules";
  const { monocon, path } = project({
    "tsconfig.json": '{ "extends": "ours/tsconfig.json" }',
    [`${store}/ours/tsconfig.json`]: '{ "extends": "theirs/tsconfig.json" }',
    [`${store}/theirs/tsconfig.json`]: tsconfig({ target: "es2019" }),
    "schemas/a.yaml": SMALL_SCHEMA,
  });
  symlinkSync(path(`${store}/ours`), path("node_modules/ours"));
  expect(monocon().stderr).toMatch(/tsconfig.json compiles to ES2019/);
});

test("for es2020, a subclass may give its fields any name", () => {
  const { Ids } = build(older(SMALL_SCHEMA));
  class Mine extends Ids {
    $table = 1;
    table = 2;
    _table = 3;
  }
  expect([...new Mine([7]).add(8)]).toEqual([7, 8]);
});

test("for es2020, a sorted map compiles with no helper, and conforms", async () => {
  const schema = older("containers: { C: { kind: map, key: string, value: u8, order: sorted } }");
  const source = sourceOf(schema);
  expect(compileErrors({ "module.ts": source }, "es2020")).toEqual([]);
  const script = COMPILERS.esbuild(source);
  expect(script).not.toMatch(/\b__(private|public)/);
  expect(await violations(schema, { source: script, runs: 2 })).toEqual({});
});
