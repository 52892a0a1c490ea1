import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { check, generate, watch } from "../../../generator/index.ts";
import monocon from "../../../generator/plugin.ts";
import { BIN, output, project, ROOT } from "../../support/project.ts";

const PATIENT = { timeout: 60_000 };

const FILES = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "extends": "./base.json" }',
  "base.json": '{ "compilerOptions": { "paths": { "~": ["./src/first.ts"] } } }',
  "schemas/a.yaml":
    "containers: { C: { kind: set, methods: [has], element: { derive: { from: ../src/api.js, name: T } } } }",
  "src/api.ts": `import { C } from "../generated/a.js"; import type { Base } from "~";
    export interface T extends Base { id: string }
    export const seen = new C();`,
  "src/first.ts": "export interface Base { first: string }",
  "src/second.ts": "export interface Base { second: string }",
};

const adding = (field) => `export interface Base { ${field}: string }`;

test("whatever a type comes from makes its module stale", async () => {
  const { cwd, write, read, path } = project(FILES);
  await generate({ cwd });
  const changes = {
    edited: () => write("src/first.ts", adding("edited")),
    second: () => write("base.json", FILES["base.json"].replace("first", "second")),
    nearer: () => {
      write("src/tsconfig.json", '{ "compilerOptions": { "paths": { "~": ["./nearer.ts"] } } }');
      write("src/nearer.ts", adding("nearer"));
    },
    installed: () => {
      write("src/nearer.ts", 'export * from "base";');
      write("node_modules/base/index.d.ts", adding("installed"));
    },
    upgraded: () => write("node_modules/base/index.d.ts", adding("upgraded")),
    shadowing: () => write("src/node_modules/base/index.d.ts", adding("shadowing")),
  };
  for (const [field, change] of Object.entries(changes)) {
    expect((await check({ cwd })).upToDate).toBe(true);
    change();
    expect((await check({ cwd })).changed, field).toEqual(["generated/a.ts"]);
    await generate({ cwd });
    expect(read("generated/a.ts")).toContain(`.${field}`);
  }
  rmSync(path("src/api.ts"));
  await expect(check({ cwd })).rejects.toThrow("cannot be found");
});

const augmenting = (field) => `export {}; declare module "~" { ${adding(field)} }`;

test.each([
  [{}, "more.ts"],
  [{ include: ["src"] }, "src/new/folder/more.d.ts"],
  [{ include: ["src/*.ts", "src/(shop)/[id]/*"] }, "src/(shop)/[id]/more.mts"],
  [{ include: ["src", ".hidden/**/*.ts"], exclude: ["**/*.test.ts"] }, ".hidden/more.ts"],
  [{ include: ["src", "env.d.ts"] }, "env.d.ts"],
  [{ include: ["src", "node_modules/more"] }, "node_modules/more/index.d.ts"],
  [{ files: ["src/api.ts", "more.ts"] }, "more.ts"],
  [{ include: ["src"] }, "node_modules/@types/more/index.d.ts"],
])("under %j, a new %s makes the module stale, and so does its end", async (settings, name) => {
  const { cwd, write, read, path } = project({
    ...FILES,
    "tsconfig.json": JSON.stringify({ extends: "./base.json", ...settings }),
    "src/first.ts":
      "export interface Base extends Global {} declare global { interface Global {} }",
    "node_modules/@types/other/index.d.ts": "",
  });
  for (const isThere of [false, true, false]) {
    if (isThere) write(name, "export {}; declare global { interface Global { tenant: string } }");
    else rmSync(path(name), { force: true });
    await generate({ cwd });
    expect(read("generated/a.ts").includes(".tenant")).toBe(isThere);
  }
});

test.each([
  ["adds to a module", augmenting("tenant")],
  ["imports one that does", 'import "../outside.js"; export {}'],
  ["names a type of one that does", 'export type A = import("../outside.js").A'],
  ["refers to one that does", '/// <reference path="../outside.ts" />\nexport {}'],
  ["becomes a script", "/*\nexport {}\n*/ interface Global { tenant: string }"],
])("a file that the type does not import counts once it %s", async (_, code) => {
  const { cwd, write, read } = project({
    ...FILES,
    "tsconfig.json":
      '{ "extends": "./base.json", "include": ["src"], "compilerOptions": { "moduleDetection": "legacy" } }',
    "src/first.ts":
      "export interface Base extends Global {} declare global { interface Global {} }",
    "outside.ts": augmenting("tenant"),
  });
  await generate({ cwd });
  write("src/second.ts", code);
  await generate({ cwd });
  expect(read("generated/a.ts")).toContain(".tenant");
});

test("a run makes nothing for an edit that cannot change the type, and loads no compiler with none", () => {
  const { cwd, write, read } = project({
    ...FILES,
    "tsconfig.json": '{ "extends": "./base.json", "exclude": ["dist"] }',
    "src/first.ts": `import "node:fs"; ${adding("first")}`,
    "loads.cjs": `process.on("exit", () => require("fs").writeFileSync("loaded.txt", Object.keys(require.cache).join()));`,
  });
  const loaded = () => {
    output(process.execPath, ["--require", "./loads.cjs", BIN], { cwd });
    return ["ts-morph", "yaml"].filter((name) => read("loaded.txt").includes(`/${name}/`));
  };
  expect([loaded(), loaded()]).toEqual([["ts-morph", "yaml"], []]);
  write("dist/new.ts", "");
  write("src/notes.txt", "");
  expect(loaded()).toEqual([]);
  write("src/second.ts", adding("other"));
  expect([loaded(), loaded()]).toEqual([["ts-morph"], []]);
});

test.each([
  ["a watcher", (cwd) => watch({ cwd })],
  [
    "Vite's dev server",
    (root) =>
      vite.createServer({
        root,
        configFile: false,
        logLevel: "silent",
        plugins: [monocon.vite()],
        server: { middlewareMode: true, ws: false },
      }),
  ],
])("%s follows the source, also from before it is there", async (_, start) => {
  const { cwd, write, read, has, path } = project(FILES);
  rmSync(path("src/first.ts"));
  const watcher = await start(cwd);
  onTestFinished(() => watcher.close());
  for (const field of ["made", "saved", "again"]) {
    const save = () => {
      write("src/.swap", adding(field));
      renameSync(path("src/.swap"), path("src/first.ts"));
    };
    await expect
      .poll(() => (save(), has("generated/a.ts") && read("generated/a.ts")), {
        ...PATIENT,
        interval: 1000,
      })
      .toContain(`.${field}`);
  }
  write("src/new/more.ts", augmenting("added"));
  await expect.poll(() => read("generated/a.ts"), PATIENT).toContain(".added");
});

test("verify and prune take a schema of zod's, and never run it", () => {
  const {
    monocon: run,
    path,
    read,
  } = project({
    "package.json": '{ "type": "module" }',
    "schemas/a.yaml":
      "containers:\n  C: { kind: set, element: { derive: { from: ../api.js, name: T } } }\n",
    "api.ts": `import { z } from "zod"; import { C } from "./generated/a.js";
      export const T = z.object({ a: z.string().nullable() });
      process.exit(new C().has({ a: null }) ? 3 : 4);`,
  });
  mkdirSync(path("node_modules"));
  symlinkSync(join(ROOT, "node_modules/zod"), path("node_modules/zod"));
  const commands = [[], ["verify", "--runs", "3"], ["prune"], ["--check"]];
  expect(commands.map((command) => run(...command).status)).toEqual([0, 0, 0, 0]);
  expect(read("schemas/a.yaml")).toContain("methods: [has]");
});
