import { readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { globSync } from "tinyglobby";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { project, run } from "../support/project.ts";
import { catalogueFor, TARGETS } from "./catalogue.ts";
import { tool } from "./tools.ts";

const MODULES = globSync(["generated/*.ts", "examples/*/containers.ts"]);
const filesOf = (paths) =>
  Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));

test("no module switches a linter or the compiler off", () => {
  expect(
    MODULES.filter((path) => /eslint-|biome-ignore|@ts-/.test(readFileSync(path, "utf8"))),
  ).toEqual([]);
});

test.each(TARGETS)("Biome's recommended rules find nothing for %s", async (target) => {
  const catalogue = await catalogueFor(target);
  const { cwd } = project(
    Object.fromEntries(MODULES.map((path) => [path, catalogue[path] ?? readFileSync(path)])),
  );
  const flags = ["--error-on-warnings", "--reporter=github", "--max-diagnostics=none"];
  const { status, stdout } = run(
    process.execPath,
    [tool("@biomejs/biome/bin/biome"), "lint", ...flags],
    { cwd },
  );
  expect([status, stdout.split("\n").filter((line) => /^::(error|warning)/.test(line))]).toEqual([
    0,
    [],
  ]);
});

test.each([
  [true, "es2022"],
  [false, "es2022"],
  [true, "es2020"],
])(
  "typescript-eslint's recommendedTypeChecked finds nothing (checked indexes: %s, for %s)",
  async (noUncheckedIndexedAccess, target) => {
    const compilerOptions = {
      strict: true,
      noUncheckedIndexedAccess,
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      rewriteRelativeImportExtensions: true,
    };
    const { cwd } = project({
      ...filesOf(globSync("{generated,schemas,examples}/**/*.ts")),
      ...(await catalogueFor(target)),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    });
    const parserOptions = { project: "tsconfig.json", tsconfigRootDir: cwd };
    const overrideConfig = [
      ...typescript.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions } },
    ];
    const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(
      MODULES,
    );
    const findings = results.flatMap(({ messages, source }) =>
      messages.map(
        ({ ruleId, message, line }) =>
          `${ruleId ?? message}: ${source.split("\n")[line - 1]?.trim()}`,
      ),
    );
    expect([results.length, [...new Set(findings)]]).toEqual([MODULES.length, []]);
  },
);
