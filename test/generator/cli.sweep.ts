import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compileErrors } from "../support/compile.ts";
import { BIN, output, project, SMALL_SCHEMA } from "../support/project.ts";

test("folders are mirrored, from .yaml, .yml and .json", () => {
  const { monocon, list } = project({
    "schemas/a.yaml": SMALL_SCHEMA,
    "schemas/deep/b.yml": "types: { B: u8 }",
    "schemas/c.json": '{ "types": { "C": "u8" } }',
    "schemas/notes.txt": "",
  });
  expect(monocon().status).toBe(0);
  expect(list("generated")).toEqual(["a.ts", "c.ts", "deep/b.ts"]);
  expect(monocon("generate", "schemas/**/*.yml", "--out", "other").status).toBe(0);
  expect(list("other")).toEqual(["deep/b.ts"]);
});

test("--check names each changed, missing and orphaned module, and writes nothing", () => {
  const { monocon, write, path, list } = project({
    "schemas/a.yaml": "types: { A: u8 }",
    "schemas/b.yaml": "types: { B: u8 }",
  });
  monocon();
  expect(monocon("--check").status).toBe(0);
  write("schemas/a.yaml", "types: { A: string }");
  write("schemas/c.yaml", "types: { C: u8 }");
  rmSync(path("schemas/b.yaml"));
  const { status, stderr } = monocon("--check");
  expect([status, ...stderr.split("\n").slice(0, 3)]).toEqual([
    1,
    "changed: generated/a.ts",
    "missing: generated/c.ts",
    "orphaned: generated/b.ts",
  ]);
  expect(list("generated")).toEqual(["a.ts", "b.ts"]);
});

test.each([
  [["--chekc"], /Did you mean --check/],
  [["--emit", "java"], /ts, js/],
  [["--check", "--watch"], /cannot be used with/],
  [["nowhere"], /"nowhere" matches no/],
  [["verify", "--runs", "0"], /must be an integer/],
  [["--out", "x", "verify"], /put --out after/],
  [[], /^schemas\/bad.yaml:1:13: /],
])("monocon %j ends with 2 and no stack trace", (args, message) => {
  const { status, stderr } = project({ "schemas/bad.yaml": "types: { A: i33 }" }).monocon(...args);
  expect([status, /^\s+at /m.test(stderr)]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});

test("--help loads neither ts-morph nor prettier", () => {
  const { cwd } = project({
    "hooks.mjs":
      "export const resolve = (name, context, next) => { if (/ts-morph|prettier/.test(name)) throw new Error(name); return next(name, context); };",
    "register.mjs":
      'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
    "schemas/a.yaml": SMALL_SCHEMA,
  });
  const monocon = (...args) =>
    output(process.execPath, ["--import", "./register.mjs", BIN, ...args], { cwd });
  expect(monocon("--help")).toMatch(/Exit codes/);
  expect(() => monocon()).toThrow(/prettier|ts-morph/);
});

test("init writes a starter that generates, and overwrites nothing", () => {
  const { monocon, read, write } = project();
  expect(monocon("init").stdout).toMatch(/npx monocon/);
  expect(read("schemas/containers.yaml")).toMatch(
    /^# yaml-language-server: \$schema=..\/node_modules\/monocon\/schema.json/,
  );
  expect(monocon().status).toBe(0);
  write("schemas/containers.yaml", "mine");
  expect([monocon("init").status, read("schemas/containers.yaml")]).toEqual([2, "mine"]);
});

test("--emit js writes a module that runs as it is, with its types", () => {
  const { monocon, list, read, path, cwd } = project({
    "package.json": '{ "type": "module" }',
    "lib/keys.js": "export const parity = (key) => key % 2;",
    "schemas/deep/a.yaml":
      "containers: { Ids: { kind: set, element: i32, identity: { from: ../../lib/keys.js, canonical: parity } } }",
  });
  expect(monocon("--emit", "js", "--out", "out/put").status).toBe(0);
  expect(list("out/put")).toEqual(["deep/a.d.ts", "deep/a.js"]);
  const script = `import { Ids } from "${pathToFileURL(path("out/put/deep/a.js"))}"; console.log(new Ids([1, 2, 3]));`;
  expect(output(process.execPath, ["--input-type=module", "-e", script], { cwd })).toBe(
    "Ids(2) { 1, 2 }\n",
  );
  const uses =
    'import { Ids } from "./a.js"; export const ids: Set<number> = new Ids();\n// @ts-expect-error not a number\nnew Ids().add("");';
  expect(compileErrors({ "a.d.ts": read("out/put/deep/a.d.ts"), "uses.ts": uses })).toEqual([]);
  expect(monocon("verify", "--out", "out/put", "--runs", "5").stdout).toMatch(/1 passed/);
});

test("--check names the --emit with which the modules were written", () => {
  const { monocon } = project({ "schemas/a.yaml": SMALL_SCHEMA });
  monocon("--emit", "js");
  const { status, stderr } = monocon("--check");
  expect([status, /--emit js/.test(stderr), /without --check/.test(stderr)]).toEqual([
    1,
    true,
    false,
  ]);
});

test("prune reports what changes, fails a check, and shows progress on a large program", () => {
  const { monocon, has } = project({
    "package.json": '{ "monocon": { "emit": "js" } }',
    "schemas/a.yaml": `${SMALL_SCHEMA}  Idle: { kind: set, element: u8, methods: [has] }\n`,
    "main.js": 'import { Ids } from "./generated/a.js"; new Ids().add(1);',
    ...Object.fromEntries(Array.from({ length: 119 }, (_, at) => [`src/${at}.js`, ""])),
  });
  expect([monocon("prune", "--check").status, has("generated")]).toEqual([1, false]);
  const { stdout, stderr } = monocon("prune");
  expect(stdout).toMatch(
    /^Ids: \[add\]\n {2}removed size, .*\n {2}generated\/a.js: \d+ → \d+ lines\nIdle: .*never mentions/,
  );
  expect(stderr).toMatch(/reading the program: 60\/120 files/);
  expect(monocon("prune", "--check", "--no-cache").status).toBe(0);
});
