import { expect, test } from "vitest";
import { NATIVE_TSC, STRICT_FLAGS } from "../support/compile.ts";
import { project, ROOT, run } from "../support/project.ts";
import { catalogueFor } from "../support/catalogue.ts";
import { tool } from "./tools.ts";

const COMPILERS = {
  "5.8": tool("typescript-5/bin/tsc"),
  "6": `${ROOT}node_modules/typescript/bin/tsc`,
  "7": NATIVE_TSC,
};

const USES = `
import { Terrain, Visited, type Voxel } from "./generated/geo.js";
import { SqlKeywords } from "./generated/text.js";
export const map: Map<Voxel, number> = new Terrain();
export const set: Set<Voxel> = new Visited();
export const constant: ReadonlySet<string> = SqlKeywords;
`;

test.each(
  Object.keys(COMPILERS).flatMap((version) => [
    [version, "es2022", ["es2020"]],
    [version, "es2022", ["esnext", "dom"]],
    [version, "es2020", ["es2020"]],
  ]),
)("TypeScript %s compiles the catalogue for %s with lib %j", async (version, target, lib) => {
  const { cwd } = project({
    ...(await catalogueFor(target)),
    "uses.ts": USES,
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...STRICT_FLAGS, target, lib, outDir: "out" },
    }),
  });
  const tsc = (...args) => run(process.execPath, [COMPILERS[version], ...args], { cwd });
  expect(tsc("--version").stdout).toContain(`Version ${version}.`);
  expect(tsc("-p", ".")).toEqual({ status: 0, stdout: "", stderr: "" });
});

const LIBRARY = `
import { Particles, Terrain, Visited } from "./generated/geo.js";
const terrain = new Terrain();
export const parts = [terrain.cursor(), terrain.stats(), terrain.keys(), new Visited().cursor()] as const;
export const [ref, columns] = [new Particles().ref(0), new Particles().columns];
export class Mine extends Terrain {}
`;

test.each(Object.keys(COMPILERS))(
  "with TypeScript %s, a library can export what a container hands out",
  async (version) => {
    const { cwd } = project({
      "generated/geo.ts": (await catalogueFor())["generated/geo.ts"],
      "library.ts": LIBRARY,
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...STRICT_FLAGS, isolatedDeclarations: false, outDir: "out" },
      }),
    });
    expect(run(process.execPath, [COMPILERS[version], "-p", "."], { cwd })).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
  },
);
