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
