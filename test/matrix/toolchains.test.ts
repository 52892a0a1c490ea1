import { readFileSync } from "node:fs";
import { transformSync } from "@babel/core";
import { ESLint } from "eslint";
import { globSync } from "tinyglobby";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { output, project, run } from "../support/project.ts";
import { tool } from "./tools.ts";
import { EXPECTED_TOUR } from "./tour.ts";

const MODULES = globSync(["generated/*.ts", "examples/*/containers.ts"]);
const filesOf = (paths) =>
  Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));

test("no module switches a linter or the compiler off", () => {
  expect(
    MODULES.filter((path) => /eslint-|biome-ignore|@ts-/.test(readFileSync(path, "utf8"))),
  ).toEqual([]);
});

test("Babel 7's TypeScript preset compiles the catalogue, which then runs", () => {
  const presets = [[tool("@babel/preset-typescript"), { rewriteImportExtensions: true }]];
  const compiled = Object.entries(
    filesOf(globSync(["generated/*.ts", "schemas/*.ts", "test/matrix/tour.ts"])),
  ).map(([filename, text]) => [
    filename.replace(/ts$/, "js"),
    transformSync(text, { filename, presets, configFile: false }).code,
  ]);
  const { path } = project({
    ...Object.fromEntries(compiled),
    "package.json": '{ "type": "module" }',
    "main.js": 'import { tour } from "./test/matrix/tour.js"; console.log(JSON.stringify(tour()));',
  });
  expect(JSON.parse(output(process.execPath, [path("main.js")]))).toEqual(EXPECTED_TOUR);
});

test("Biome's recommended rules find nothing", () => {
  const { cwd } = project(filesOf(MODULES));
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

test.each([true, false])(
  "typescript-eslint's recommendedTypeChecked finds nothing (checked indexes: %s)",
  async (noUncheckedIndexedAccess) => {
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
