import { ESLint } from "eslint";

import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { project, run } from "../support/project.ts";
import { catalogueFor, filesOf, TARGETS } from "../support/catalogue.ts";
import { tool } from "./tools.ts";

const modulesFor = async (target) => ({
  ...Object.fromEntries(
    Object.entries(await catalogueFor(target)).filter(([path]) => path.startsWith("generated/")),
  ),
  ...filesOf("examples/*/containers.ts"),
});

test("no module switches a linter or the compiler off", async () => {
  const modules = Object.entries(await modulesFor());
  expect(
    modules.filter(([, text]) => /eslint-|biome-ignore|@ts-/.test(text)).map(([path]) => path),
  ).toEqual([]);
});

test.each(TARGETS)("Biome's recommended rules find nothing for %s", async (target) => {
  const { cwd } = project(await modulesFor(target));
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
      ...filesOf("examples/**/*.ts"),
      ...(await catalogueFor(target)),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    });
    const modules = Object.keys(await modulesFor(target));
    const parserOptions = { project: "tsconfig.json", tsconfigRootDir: cwd };
    const overrideConfig = [
      ...typescript.configs.recommendedTypeChecked,
      { languageOptions: { parserOptions } },
    ];
    const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(
      modules,
    );
    const findings = results.flatMap(({ messages, source }) =>
      messages.map(
        ({ ruleId, message, line }) =>
          `${ruleId ?? message}: ${source.split("\n")[line - 1]?.trim()}`,
      ),
    );
    expect([results.length, [...new Set(findings)]]).toEqual([modules.length, []]);
  },
);
