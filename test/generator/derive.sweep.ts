import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { check, generate, watch } from "../../generator/index.ts";
import monocon from "../../generator/plugin.ts";
import { compileErrors } from "../support/compile.ts";
import { BIN, output, project, ROOT } from "../support/project.ts";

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

test("the second run loads no compiler, though the source imports what the first one wrote", () => {
  const { cwd, write, read } = project({
    ...FILES,
    "src/first.ts": `import "node:fs"; ${adding("first")}`,
    "loads.cjs": `process.on("exit", () => require("fs").writeFileSync("loaded.txt", Object.keys(require.cache).join()));`,
  });
  const loadsCompiler = () => {
    output(process.execPath, ["--require", "./loads.cjs", BIN], { cwd });
    return read("loaded.txt").includes("ts-morph");
  };
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, false]);
  write("src/second.ts", "");
  expect(loadsCompiler()).toBe(false);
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

const API = `
  export type Id = string & { readonly __brand: "Id" };
  export enum Color { Red = "red", Blue = "blue" }
  export class Conn { #open = true; get open(): boolean { return this.#open; } }
  export type JsonValue = string | number | null | JsonValue[] | { [name: string]: JsonValue };
  export type Shape = { kind: "dot"; size?: never } | { kind: "box"; size: number };
  export interface Plain {
    ids: readonly Id[]; some: [string, ...string[]]; color?: Color | null; shapes: Shape[]; note: string | undefined;
    byNumber: Record<number, readonly string[]>; either: Date | string | { a: 1 }; page: number;
  }
  export interface Open {
    payload: unknown; any: object; args: Record<string, unknown>; tree: JsonValue; conn: Conn; held?: Conn[];
    tags: string[]; pair: [string, number?]; at: { when: Date };
  }`;

const OPEN = `payload: json, any: json, args: { record: json }, tree: json, held: unknown, pair: json,
  conn: { import: { from: ./api.js, name: Conn } }`;

async function errorsOf(name, replacements, { top = "", flags = {} } = {}) {
  const { cwd, read } = project({
    "api.ts": API,
    "a.yaml": `{ ${top} types: { T: { derive: { from: ./api.js, name: ${name} }, with: { ${replacements} } } },
      containers: { C: { kind: map, key: T, value: T }, A: { kind: array, element: T, size: runtime } } }`,
  });
  await generate({ cwd, paths: ["a.yaml"], out: "." });
  const main = `import type { ${name} as Own } from "./api.js"; import { C } from "./a.js";
    export const echo = (own: Own): Own | undefined => new C().set(own, own).get(own);`;
  return compileErrors({ "api.ts": API, "a.ts": read("a.ts"), "main.ts": main }, "es2022", {
    erasableSyntaxOnly: false,
    ...flags,
  });
}

const LOOSE = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };

test.each([{}, { top: "readonly: false," }, { flags: LOOSE }])(
  "derived types compile, with %j",
  async (options) => {
    for (const [name, replacements] of [
      ["Plain", "page: u16"],
      ["Open", OPEN],
      ["Color", ""],
      ["Id", ""],
    ])
      expect(await errorsOf(name, replacements, options)).toEqual([]);
  },
);

test.each([
  ["Plain", "page: string"],
  ["Plain", "shapes: { list: { struct: { kind: { enum: [dot] }, size: { optional: u8 } } } }"],
  ["Open", `${OPEN}, at: json`],
])("%s with %s does not compile", async (name, replacements) => {
  expect((await errorsOf(name, replacements)).join()).toMatch(/does not satisfy the constraint/);
});
