import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { runtimeDeclaration } from "../../generator/print/runtime.ts";
import { container, sourceOf } from "../support/build.ts";
import { faultsOf } from "../support/output-faults.ts";

const SOURCES = globSync(["templates/**/*.ts", "generator/**/*.ts"]).map((path) =>
  readFileSync(path, "utf8"),
);

test("every runtime declaration that a template names is there", () => {
  const named = SOURCES.flatMap((text) => [
    ...text.matchAll(/runtime\(\s*"([\w/-]+)",\s*"(\w+)"/g),
  ]);
  expect(named.length).toBeGreaterThan(100);
  for (const [, file, name] of named) expect(runtimeDeclaration({ file, name }).hint).toBe(name);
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
