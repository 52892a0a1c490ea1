import { readFileSync } from "node:fs";
import { transformSync as babel } from "@babel/core";
import { transformSync as esbuild } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { STRICT_FLAGS } from "../support/compile.ts";
import { output, project } from "../support/project.ts";
import { catalogueFor, TARGETS } from "../support/catalogue.ts";
import { tool } from "./tools.ts";
import { EXPECTED_TOUR } from "./expected-tour.ts";

const withPresets =
  (...presets) =>
  (text, filename) =>
    babel(text, { filename, presets, configFile: false }).code;
const TYPESCRIPT = tool("@babel/preset-typescript");
const env = (options) => [tool("@babel/preset-env"), { modules: "commonjs", ...options }];

/** Each gives CommonJS. */
const TRANSPILERS = {
  "Babel 7's TypeScript preset": withPresets(env({ targets: { node: "current" } }), TYPESCRIPT),
  "Babel 7 in loose mode": withPresets(env({ loose: true }), TYPESCRIPT),
  "React Native's preset": withPresets([
    tool("@react-native/babel-preset"),
    { enableBabelRuntime: false },
  ]),
  esbuild: (text) => esbuild(text, { loader: "ts", format: "cjs", target: "es2020" }).code,
  tsc: (text) => ts.transpile(text, { module: "commonjs", target: "es2020" }),
};

describe.each(TARGETS)("the catalogue for %s", (target) => {
  test.each(Object.keys(TRANSPILERS))("runs after %s", async (name) => {
    const compiled = Object.entries(await catalogueFor(target)).map(([path, text]) => [
      path.replace(/ts$/, "js"),
      TRANSPILERS[name](text, path),
    ]);
    const tour = TRANSPILERS.esbuild(readFileSync("test/matrix/tour.ts", "utf8"));
    const { path } = project({
      ...Object.fromEntries(
        compiled.map(([file, text]) => [file, text.replace(/\.ts"\)/g, '.js")')]),
      ),
      "test/matrix/tour.js": tour.replace(/\.ts"\)/g, '.js")'),
      "main.js": 'console.log(JSON.stringify(require("./test/matrix/tour.js").tour()));',
    });
    expect(JSON.parse(output(process.execPath, [path("main.js")]))).toEqual(EXPECTED_TOUR);
  });

  // Loose mode takes whatever is spread, or taken apart by position, for an array.
  test("spreads nothing but arrays", async () => {
    const files = await catalogueFor(target);
    const { path } = project(files);
    const { options } = ts.convertCompilerOptionsFromJson(STRICT_FLAGS, ".");
    const program = ts.createProgram(Object.keys(files).map(path), options);
    const checker = program.getTypeChecker();
    const isArray = (type) =>
      type.isUnion() ? type.types.every(isArray) : checker.isArrayLikeType(type);
    const others = [];
    const visit = (node) => {
      const spread = ts.isSpreadElement(node)
        ? node.expression
        : ts.isArrayBindingPattern(node) && node;
      if (spread && !isArray(checker.getTypeAtLocation(spread))) others.push(node.getText());
      ts.forEachChild(node, visit);
    };
    for (const file of Object.keys(files)) visit(program.getSourceFile(path(file)));
    expect(others).toEqual([]);
  });
});
