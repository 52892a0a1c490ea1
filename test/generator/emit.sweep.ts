import { expect, test } from "vitest";
import { toJavaScript } from "../../generator/print/javascript.ts";
import { catalogueSchemas } from "../support/catalogue.ts";
import { output, project, ROOT, SMALL_SCHEMA } from "../support/project.ts";

test("a CommonJS module may export __esModule", () => {
  const { monocon, cwd } = project({ "schemas/a.yaml": SMALL_SCHEMA.replace("Ids", "__esModule") });
  monocon("--emit", "cjs");
  const script = 'new (require("./generated/a.cjs").__esModule)([1]).size';
  expect(output(process.execPath, ["-p", script], { cwd })).toBe("1\n");
});

test.each([
  ["cjs", "d.cts", "uses.cts", 'const { Ids } = require("./generated/a.cjs");'],
  ["mjs", "d.mts", "uses.mts", 'const { Ids } = await import("./generated/a.mjs");'],
])("--emit %s runs in a CommonJS project, with its types", (emit, declarations, uses, load) => {
  const { monocon, list, cwd, path } = project({
    "package.json": '{ "type": "commonjs" }',
    "schemas/keys.cjs": "exports.parity = (key) => key % 2;",
    "schemas/a.yaml":
      "containers: { Ids: { kind: set, element: i32, identity: { from: ./keys.cjs, canonical: parity } } }",
    [`main.${emit}`]: `${load} console.log(new Ids([1, 2, 3]));`,
    [uses]: `import { Ids } from "./generated/a.${emit}";\n// @ts-expect-error not a number\nnew Ids().add("");`,
  });
  expect(monocon("--emit", emit).status).toBe(0);
  expect(list("generated").sort()).toEqual([`a.${emit}`, `a.${declarations}`].sort());
  expect(output(process.execPath, [`main.${emit}`], { cwd })).toBe("Ids(2) { 1, 2 }\n");
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext"];
  output(process.execPath, [`${ROOT}node_modules/typescript/bin/tsc`, ...flags, path(uses)]);
  expect(monocon("verify", "--runs", "5").stdout).toMatch(/1 passed/);
});

test("a change of --emit orphans the old files, and verify follows it", () => {
  const { monocon, list } = project({ "schemas/a.yaml": SMALL_SCHEMA });
  monocon("--emit", "mjs");
  expect(monocon("--emit", "cjs", "--check").stderr).toMatch(/orphaned: generated\/a.mjs/);
  monocon("--emit", "cjs");
  expect(list("generated")).toEqual(["a.cjs", "a.d.cts"]);
  expect(monocon("verify", "--runs", "1").stdout).toMatch(/passed Ids \(generated\/a.cjs\)/);
});

test("the declarations of the whole catalogue compile", () => {
  const { monocon, cwd, list } = project(catalogueSchemas());
  expect(monocon("--emit", "js").status).toBe(0);
  const declarations = list(".").filter((path) => path.endsWith(".d.ts"));
  expect(declarations.length).toBeGreaterThan(5);
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "preserve"];
  output(process.execPath, [`${ROOT}node_modules/typescript/bin/tsc`, ...flags, ...declarations], {
    cwd,
  });
});

test("a statement of megabytes is parted from the next", () => {
  const long = `export const a = "${"a;".repeat(2_000_000)}";`;
  expect(toJavaScript(`${long} export const b = 1;`, false, undefined)).toEqual([
    long,
    "export const b = 1;\n",
  ]);
});
