import { buildSync } from "esbuild";
import { expect, test } from "vitest";
// The built one, since it starts a worker.
import { verify } from "../../dist/generator/index.js";
import { catalogueFor, catalogueProject, catalogueSchemas, filesOf } from "../support/catalogue.ts";
import { compileErrors } from "../support/compile.ts";
import { faultsOf } from "../support/output-faults.ts";

const needsNoServer = (path) => path.endsWith(".yaml") && !path.includes("fleet");

async function expectConforming(options) {
  const { containers } = await verify({ ...options, seed: 1, runs: 40 });
  expect(containers.length).toBeGreaterThan(0);
  expect(containers.filter(({ status }) => status !== "passed")).toEqual([]);
}

test.each(Object.keys(filesOf("schemas/*")).filter(needsNoServer))(
  "every container of %s conforms as it is checked in",
  (path) => expectConforming({ paths: [path] }),
);

test.each(Object.keys(catalogueSchemas()).filter(needsNoServer))(
  "every container of %s conforms as a whole class",
  async (path) => expectConforming({ paths: [path], cwd: (await catalogueProject()).cwd }),
);

test.each(["es2020", "esnext"])(
  "the catalogue compiles under every strict flag with lib %s",
  async (lib) => expect(compileErrors(await catalogueFor(), lib)).toEqual([]),
);

test("the catalogue has no escape hatch, and holds up beneath its public methods", async () => {
  for (const text of Object.values(await catalogueFor())) {
    expect(text).not.toMatch(
      /[:<] ?any\b(?! *[a-z`])|as any|@ts-|eslint-disable|\beval\(|\bFunction\(/,
    );
    expect(faultsOf(text)).toEqual([]);
  }
});

/** Out of the checkout, whose package.json would vouch for the modules. */
async function bundled(contents) {
  const { cwd } = await catalogueProject({
    "schemas/web-support.ts": ["canonicalHost", "clonePolicy", "sameLink", "hashLink", "bytesOf"]
      .map((name) => `export function ${name}() {}`)
      .join("\n"),
  });
  const options = { bundle: true, minify: true, format: "esm", write: false };
  return buildSync({ stdin: { contents, resolveDir: cwd }, ...options }).outputFiles[0].text;
}

test("all that is not used drops out of a bundle", async () => {
  const imports = Object.keys(await catalogueFor()).map((path) => `import "./${path}";`);
  expect(imports.length).toBeGreaterThan(10);
  expect(await bundled(imports.join(""))).toBe("");
});

test("one container brings no other with it", async () => {
  const text = await bundled('export { Visited } from "./generated/geo.ts";');
  expect([/Visited/.test(text), /Terrain|Particles|snapshot/.test(text)]).toEqual([true, false]);
});

test("a constant map brings no mutable class with it", async () => {
  const text = await bundled('export { Units } from "./generated/text.ts";');
  expect([/millisecond/.test(text), /reserve|resize|closeGaps/.test(text)]).toEqual([true, false]);
});
