import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
// The built one, since it starts a worker.
import { verify } from "../../dist/generator/index.js";
import { compileErrors } from "../support/compile.ts";

test.each(globSync("schemas/*.yaml").filter((path) => !path.includes("fleet")))(
  "every container of %s conforms",
  async (path) => {
    const { containers } = await verify({ paths: [path], seed: 1, runs: 40 });
    expect(containers.length).toBeGreaterThan(0);
    expect(containers.filter(({ status }) => status !== "passed")).toEqual([]);
  },
);

const modules = Object.fromEntries(
  globSync(["generated/*.ts", "schemas/*.ts"]).map((path) => [path, readFileSync(path, "utf8")]),
);

test.each(["es2020", "esnext"])(
  "the catalogue compiles under every strict flag with lib %s",
  (lib) => {
    expect(compileErrors(modules, lib)).toEqual([]);
  },
);

test("the catalogue has no escape hatch", () => {
  for (const text of Object.values(modules))
    expect(text).not.toMatch(
      /[:<] ?any\b(?! *[a-z`])|as any|@ts-|eslint-disable|\beval\(|\bFunction\(/,
    );
});
