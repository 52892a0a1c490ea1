import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { generate, watch } from "../../generator/index.ts";
import { project } from "../support/project.ts";

const GEO = "types:\n  Point: { struct: { x: i32, y: i32 } }\n";
const USER = "include: [../common/geo.yaml]\ncontainers:\n  Seen: { kind: set, element: Point }\n";

test("an included type is spelled in the module, and its imports stay relative to its own file", async () => {
  const { cwd, read } = project({
    "common/geo.yaml": `${GEO}  Id: { type: u8, as: { from: ./ids.js, name: Brand } }`,
    "schemas/a.yaml": `${USER}  Ids: { kind: set, element: Id }`,
  });
  await generate({ cwd });
  expect(read("generated/a.ts")).toContain("export interface Point {");
  expect(read("generated/a.ts").match(/from ".*"/g)).toEqual(['from "../common/ids.js"']);
});

test("two ways to one file declare its types once", async () => {
  const { cwd } = project({
    "common/geo.yaml": GEO,
    "common/more.yaml": "include: [geo.yaml]\ntypes: { Path: { list: Point } }",
    "schemas/a.yaml":
      "include: [../common/geo.yaml, ../common/more.yaml]\ntypes: { Both: { tuple: [Point, Path] } }",
  });
  expect((await generate({ cwd })).written).toEqual(["generated/a.ts"]);
});

test.each([
  [
    "an error",
    { "common/geo.yaml": GEO.replace("i32", "i33") },
    /^common\/geo.yaml:2:\d+: unknown type/,
  ],
  ["a missing file", {}, /^schemas\/a.yaml:1:11: .*cannot be included/],
  [
    "a circle",
    { "common/geo.yaml": `include: [../schemas/a.yaml]\n${GEO}` },
    /^common\/geo.yaml:1:11: .*schemas\/a.yaml → common\/geo.yaml → schemas\/a.yaml/,
  ],
  [
    "a name declared twice",
    { "common/geo.yaml": `${GEO}  Seen: u8` },
    /^schemas\/a.yaml:3:3: "Seen" is declared twice: here and in common\/geo.yaml/,
  ],
])("%s is reported at its own file and line", async (_, files, message) => {
  const { cwd } = project({ "schemas/a.yaml": USER, ...files });
  await expect(generate({ cwd })).rejects.toThrow(message);
});

test("watching follows an include outside the schemas", async () => {
  const { cwd, read, write } = project({
    "common/geo.yaml": GEO,
    "schemas/a.yaml": "include: [../common/geo.yaml]\ntypes: { Path: { list: Point } }",
  });
  const watcher = await watch({ cwd });
  onTestFinished(() => watcher.close());
  await expect
    .poll(() => (write("common/geo.yaml", GEO.replace("y:", "height:")), read("generated/a.ts")), {
      timeout: 60_000,
      interval: 500,
    })
    .toContain("height");
});

const KEYED = (from) =>
  `types:\n  Key: { type: u8, identity: { from: ${from}, canonical: form } }\n`;
const FORM = "export const form = (key) => key % 2;";
const SET = "containers: { Ids: { kind: set, element: Key } }\n";

test.each([
  [
    "a linked workspace package",
    {
      "packages/geo/geo.yaml": KEYED("../util/k.js"),
      "packages/util/k.js": FORM,
      "schemas/a.yaml": `include: [../node_modules/geo/geo.yaml]\n${SET}`,
    },
    { "node_modules/geo": "packages/geo" },
    "../packages/util/k.js",
  ],
  [
    "a package in a store, which includes its neighbour",
    {
      "store/1/geo/geo.yaml": "include: [../base/base.yaml]",
      "store/1/base/base.yaml": KEYED("./k.js"),
      "store/1/base/k.js": FORM,
      "schemas/a.yaml": `include: [../node_modules/geo/geo.yaml]\n${SET}`,
    },
    { "node_modules/geo": "store/1/geo" },
    "../store/1/base/k.js",
  ],
  [
    "a package in a store, by the way that holds no version",
    {
      "store/1/geo/geo.yaml": KEYED("./k.js"),
      "store/1/geo/k.js": FORM,
      "schemas/a.yaml": `include: [../node_modules/geo/geo.yaml]\n${SET}`,
    },
    { "node_modules/geo": "store/1/geo" },
    "../node_modules/geo/k.js",
  ],
  [
    "a schema that is a link",
    { "lib/a.yaml": KEYED("./k.js") + SET, "lib/k.js": FORM },
    { "schemas/a.yaml": "lib/a.yaml" },
    "../lib/k.js",
  ],
  [
    "a link whose code lies beside it",
    { "lib/a.yaml": KEYED("./k.js") + SET, "schemas/k.js": FORM },
    { "schemas/a.yaml": "lib/a.yaml" },
    "../schemas/k.js",
  ],
  [
    "an output folder that is a link",
    { "schemas/a.yaml": KEYED("./k.js") + SET, "schemas/k.js": FORM, "build/deep/.keep": "" },
    { generated: "build/deep" },
    "../../schemas/k.js",
  ],
])("paths start from the real file in %s", (_, files, links, from) => {
  const { path, read, monocon } = project({ "package.json": '{ "type": "module" }', ...files });
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(path(link)), { recursive: true });
    symlinkSync(path(target), path(link));
  }
  expect(monocon().stderr).toBe("");
  expect(read("generated/a.ts").match(/from ".*"/g)).toEqual([`from "${from}"`]);
});

test("a container of an included file is no type, and the error says what to write", async () => {
  const { cwd } = project({
    "common/geo.yaml": `${GEO}containers: { Cells: { kind: set, element: Point } }`,
    "schemas/a.yaml": `${USER}  Zones: { kind: map, key: u8, value: Cells }`,
  });
  await expect(generate({ cwd })).rejects.toThrow(/container of common\/geo.yaml.*\{ import:/);
});

test("a glob searches node_modules where it names it", async () => {
  const { cwd } = project({
    "node_modules/geo/a.yaml": GEO,
    "node_modules/geo/node_modules/other/b.yaml": GEO,
  });
  expect((await generate({ cwd, paths: ["node_modules/geo/**/*.yaml"] })).written).toEqual([
    "generated/a.ts",
  ]);
});

test.each([
  ["k.js", KEYED("./k.js") + SET, FORM],
  ["geo.yaml", `include: [./geo.yaml]\n${SET.replace(/element: \w+/, "element: Point")}`, GEO],
])("a %s both beside a link and beside the real schema is refused", async (name, schema, text) => {
  const { cwd, path } = project({
    "lib/a.yaml": schema,
    [`lib/${name}`]: text,
    [`schemas/${name}`]: text,
  });
  symlinkSync(path("lib/a.yaml"), path("schemas/a.yaml"));
  await expect(generate({ cwd })).rejects.toMatchObject({
    problems: [
      {
        file: "schemas/a.yaml",
        message: expect.stringContaining(`where it is "../lib/${name}" from`),
      },
    ],
  });
});

test.each([
  ["a path in it", "{}", "@acme/geo/schemas/cells.yaml"],
  ["what it exports", '{ "exports": { "./cells": "./schemas/cells.yaml" } }', "@acme/geo/cells"],
])(
  "a package of a workspace is included by %s, with the types that it derives",
  async (_, manifest, name) => {
    const { path, read, write } = project({
      "geo/package.json": manifest,
      "geo/schemas/cells.yaml":
        "include: [point.yaml]\ntypes: { Cell: { derive: { from: ../cell.js, name: Cell } } }",
      "geo/schemas/point.yaml": GEO,
      "geo/cell.ts": "export interface Cell { level: number }",
      "app/package.json": "{}",
      "app/schemas/a.yaml": `include: ["${name}"]\ncontainers: { C: { kind: map, key: Cell, value: Point } }`,
    });
    mkdirSync(path("node_modules/@acme"), { recursive: true });
    symlinkSync(path("geo"), path("node_modules/@acme/geo"));
    await generate({ cwd: path("app") });
    const [, from] = /from "(.*)\.js"/.exec(read("app/generated/a.ts"));
    expect(read(`app/generated/${from}.ts`)).toBe(read("geo/cell.ts"));
    write("geo/schemas/point.yaml", GEO.replace("y:", "z:"));
    expect((await generate({ cwd: path("app") })).written).toEqual(["generated/a.ts"]);
  },
);
