import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { init } from "../../generator/init.ts";
import { project } from "../support/project.ts";

const SCHEMA = "containers: { Ids: { kind: set, element: u8, methods: [has] } }";
const withSettings = (monocon) =>
  project({ "package.json": JSON.stringify({ monocon }), "defs/deep/a.yaml": SCHEMA });

test("package.json gives the defaults, and an option wins", async () => {
  const { cwd } = withSettings({ paths: ["defs"], out: "src/made", emit: "mjs" });
  const written = async (options) => (await generate({ cwd, ...options })).written;
  expect(await written()).toEqual(["src/made/deep/a.d.mts", "src/made/deep/a.mjs"]);
  expect(await written({ paths: ["defs/deep/a.yaml"], out: "other", emit: "ts" })).toEqual([
    "other/deep/a.ts",
  ]);
  expect(init({ cwd })).toEqual({
    schema: "defs/containers.yaml",
    module: "src/made/containers.mjs",
  });
});

test.each([
  [{ output: "x" }, /^package.json: unknown key "output"/],
  [{ emit: "tsx" }, /^package.json: in "monocon", emit must be/],
  [{ paths: "defs" }, /paths must be a list/],
  ["defs", /must be an object/],
])("the settings %j are refused", async (settings, message) => {
  await expect(generate({ cwd: withSettings(settings).cwd })).rejects.toThrow(message);
});
