import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { runtimeDeclaration } from "../../generator/link/runtime.ts";
import { container, sourceOf } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
import { faultsOf } from "../support/output-faults.ts";

test("the compiler and the printer know the same runtime declarations", () => {
  const files = readFileSync("templates/code/runtime-names.ts", "utf8").matchAll(/"(.*)": (.*);/g);
  const named = [...files].flatMap(([, file, names]) =>
    names.split(" | ").map((name) => ({ file, name: JSON.parse(name) })),
  );
  expect(named.length).toBeGreaterThan(100);
  for (const each of named) expect(runtimeDeclaration(each).hint).toBe(each.name);
});

test("a slip in the name of a runtime declaration does not compile", () => {
  const files = Object.fromEntries(
    ["code/code", "code/declarations", "code/runtime-names", "plan/index"].map((name) => [
      `${name}.ts`,
      readFileSync(`templates/${name}.ts`, "utf8"),
    ]),
  );
  const uses = `
    import { runtime, runtimeIn } from "./code/declarations.ts";
    runtime("api/errors", "misfit");
    runtimeIn("api/set-like")("SetLike");
    runtime("api/erors", "misfit");
    runtime("api/errors", "SetLike");
    runtimeIn("api/set-like")("Setlike");`;
  const flags = { allowImportingTsExtensions: true, noEmit: true, isolatedDeclarations: false };
  const errors = compileErrors({ ...files, "uses.ts": uses }, "es2022", flags);
  expect(errors.map((error) => error.split(" in: ")[1])).toEqual(
    uses
      .split("\n")
      .slice(-3)
      .map((line) => line.trim()),
  );
});

test("text from a schema keeps no method", () => {
  const cache = (description) =>
    sourceOf({
      containers: { C: { kind: "set", element: "u8", size: 2, evict: "oldest", description } },
    });
  expect(cache("table.use(row)")).toBe(cache("plain").replace("plain", "table.use(row)"));
});

test.each(globSync(["generated/*.ts", "examples/*/containers.ts"]))(
  "%s holds up beneath its public methods",
  (path) => {
    expect(faultsOf(readFileSync(path, "utf8"))).toEqual([]);
  },
);

test("an array that lacks a member does not advise it", () => {
  const Log = container("{ kind: array, element: u8, size: 1, methods: [length, set] }");
  expect(() => new Log()[0]).toThrow(
    /has no \[index\]: use set\(index, value\), or list "iterator"$/,
  );
});
