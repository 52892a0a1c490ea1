import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import monocon from "../../generator/plugin.ts";
import { project, SMALL_SCHEMA } from "../support/project.ts";

const PATIENT = { timeout: 60_000, interval: 200 };
const FILES = {
  "schemas/a.yaml":
    "include: [../common/id.yaml]\ncontainers:\n  Ids: { kind: set, element: Id }\n",
  "common/id.yaml": "types: { Id: i32 }",
  "main.js": 'import { Ids } from "./generated/a.js"; console.log(new Ids());',
};
const OPTIONS = { emit: "js" };

const viteConfig = (root, build = {}) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [monocon.vite(OPTIONS)],
  build: { lib: { entry: "main.js", formats: ["es"], fileName: () => "out.js" }, ...build },
});

const esbuildConfig = (cwd, ...plugins) => ({
  absWorkingDir: cwd,
  entryPoints: ["main.js"],
  bundle: true,
  outfile: "dist/out.js",
  logLevel: "silent",
  plugins: [monocon.esbuild(OPTIONS), ...plugins],
});

const rollupConfig = (cwd) => ({
  input: `${cwd}/main.js`,
  output: { file: `${cwd}/dist/out.js` },
  plugins: [monocon.rollup({ ...OPTIONS, cwd })],
});

function reporting(watcher, report) {
  let isBuilding = false;
  watcher.on("event", ({ code, error }) => {
    isBuilding = code.endsWith("START");
    if (/ERROR|BUNDLE_END/.test(code)) report(error?.message ?? "");
  });
  return async () => {
    // Closing does not wait for a build, which would write into a folder that is being removed.
    while (isBuilding) await sleep(50);
    await watcher.close();
  };
}

function likeWebpack(make, plugin) {
  const compiler = (context) =>
    make({
      context,
      mode: "none",
      entry: "./main.js",
      output: { path: `${context}/dist`, filename: "out.js" },
      plugins: [plugin(OPTIONS)],
    });
  const messageOf = (error, stats) =>
    error?.message ?? stats.compilation.errors.map(({ message }) => message).join();
  return {
    // With no plugin too, it may build once more for files that were written just before it started.
    mostFirstBuilds: 2,
    build: (cwd) =>
      new Promise((resolve, reject) =>
        compiler(cwd).run((...result) =>
          messageOf(...result) ? reject(new Error(messageOf(...result))) : resolve(),
        ),
      ),
    watch(cwd, report) {
      const made = compiler(cwd);
      const watching = made.watch({}, (...result) =>
        report(messageOf(...result), [...(made.removedFiles ?? [])]),
      );
      return () => new Promise((resolve) => watching.close(resolve));
    },
  };
}

/** `watch` reports the errors of each build with any files whose removal started it, and gives a way to stop. */
const BUNDLERS = {
  Vite: {
    build: (cwd) => vite.build(viteConfig(cwd)),
    watch: async (cwd, report) =>
      reporting(await vite.build(viteConfig(cwd, { watch: {} })), report),
  },
  esbuild: {
    build: (cwd) => esbuild.build(esbuildConfig(cwd)),
    async watch(cwd, report) {
      const setup = (build) =>
        build.onEnd(({ errors }) => void report(errors.map(({ text }) => text).join()));
      const context = await esbuild.context(esbuildConfig(cwd, { name: "report", setup }));
      await context.watch();
      return () => context.dispose();
    },
  },
  Rollup: {
    build: async (cwd) => (await rollup.rollup(rollupConfig(cwd))).write(rollupConfig(cwd).output),
    watch: (cwd, report) => reporting(rollup.watch(rollupConfig(cwd)), report),
  },
  webpack: likeWebpack(webpack, monocon.webpack),
  rspack: likeWebpack(rspack, monocon.rspack),
};

describe.each(Object.entries(BUNDLERS))("%s", (_, { build, watch, mostFirstBuilds = 1 }) => {
  test("a build generates first, follows a changed schema, and fails on a bad one", async () => {
    const { cwd, read, write } = project(FILES);
    await build(cwd);
    expect(read("dist/out.js")).toContain("to 2147483647");
    write("common/id.yaml", "types: { Id: u8 }");
    await build(cwd);
    expect(read("dist/out.js")).toContain("from 0 to 255");
    write("common/id.yaml", "types: { Id: i33 }");
    await expect(build(cwd)).rejects.toThrow(/common\/id.yaml:1:\d+: unknown type/);
  });

  test.each([true, false])(
    "watching follows an include, and outlives a broken schema (from the start: %s)",
    async (startsBroken) => {
      const { cwd, has, read, write } = project(FILES);
      const errors = [];
      const bundled = (text) =>
        expect
          .poll(() => has("dist/out.js") && read("dist/out.js").includes(text), PATIENT)
          .toBe(true);
      // A watcher may start listening a moment after its build has ended.
      const change = (file, text) =>
        new Promise((resolve) => setTimeout(() => resolve(write(file, text)), 1500));
      const broken = SMALL_SCHEMA.replace("i32", "i33");

      if (startsBroken) write("schemas/a.yaml", broken);
      onTestFinished(await watch(cwd, (message) => errors.push(message)));
      if (!startsBroken) {
        await bundled("to 2147483647");
        await change("common/id.yaml", "types: { Id: u8 }");
        await bundled("from 0 to 255");
        await change("schemas/a.yaml", broken);
      }
      await expect.poll(() => errors.join(), PATIENT).toMatch(/unknown type/);
      await change("schemas/a.yaml", SMALL_SCHEMA.replace("i32", "u16"));
      await bundled("from 0 to 65535");
    },
  );

  test("watching waits for a data file, follows the function that reads it, and then rests", async () => {
    const data = { file: "../data/deep/words.txt", read: { from: "../rows.js", name: "rows" } };
    const rows = (ending) => `export const rows = (bytes) => [Buffer.from(bytes) + "${ending}"];`;
    const { cwd, has, read, write } = project({
      ...FILES,
      "schemas/b.json": JSON.stringify({
        containers: { Words: { kind: "set", element: "string", data } },
      }),
      "rows.js": rows("ed"),
    });
    const [builds, removed] = [[], []];
    const report = (message, gone = []) => {
      builds.push(message);
      removed.push(...gone);
    };
    const generated = (text) =>
      expect.poll(() => has("dist/out.js") && read("generated/b.js"), PATIENT).toContain(text);
    onTestFinished(await watch(cwd, report));
    await expect.poll(() => builds.join(), PATIENT).toMatch(/cannot be read/);
    await sleep(1500);
    expect(removed).toEqual([]);
    expect(builds.length).toBeLessThanOrEqual(mostFirstBuilds);
    write("data/deep/words.txt", "appear");
    await generated("appeared");
    await sleep(1500);
    write("rows.js", rows("ing"));
    await generated("appearing");
    await sleep(1500);
    // Writing the module may start one more build, but no run of them.
    expect(builds.length).toBeLessThan(8);
  });

  test("watching follows a type through its project, which holds the bundle too, and then rests", async () => {
    const { cwd, has, read, write } = project({
      ...FILES,
      "common/id.yaml": "types: { Id: { derive: { from: ../src/api.js, name: Id } } }",
      "jsconfig.json": "{}",
      "src/api.ts": "export interface Id { first: string }",
    });
    const builds = [];
    const after = async (file, text, isDone) => {
      await sleep(1500);
      write(file, text);
      await expect.poll(isDone, PATIENT).toBe(true);
    };
    const bundles = (text) => () => has("dist/out.js") && read("dist/out.js").includes(text);
    const adding = (field) => `export {}; declare module "../api.js" { interface Id { ${field} } }`;
    onTestFinished(await watch(cwd, (message) => builds.push(message)));
    await expect.poll(bundles(".first"), PATIENT).toBe(true);
    await after("src/api.ts", "export interface Id { second: string }", bundles(".second"));
    await after("src/new/more.ts", adding("added: string"), bundles(".added"));
    await after("src/new/more.ts", adding("added: Gone"), () => /Gone/.test(builds.at(-1)));
    await after("src/new/more.ts", adding("added: string"), () => builds.at(-1) === "");
    await sleep(4000);
    const count = builds.length;
    await sleep(4000);
    expect(builds.length).toBe(count);
  });

  test("watching follows the settings in package.json", async () => {
    const { cwd, has, write } = project({
      ...FILES,
      "package.json": "{}",
      "defs/b.yaml": SMALL_SCHEMA,
    });
    onTestFinished(await watch(cwd, () => {}));
    await expect.poll(() => has("dist/out.js"), PATIENT).toBe(true);
    await sleep(1500);
    write("package.json", '{ "monocon": { "paths": ["schemas", "defs"] } }');
    await expect.poll(() => has("generated/b.js"), PATIENT).toBe(true);
  });

  test("watching sees a new schema in a sub-folder, and a folder that has gone and come back", async () => {
    const { cwd, has, path, read, write } = project({ ...FILES, "schemas/deep/er/.keep": "" });
    const errors = [];
    const after = async (change, isSeen) => {
      await sleep(1500);
      change();
      await expect.poll(isSeen, PATIENT).toBe(true);
    };
    onTestFinished(await watch(cwd, (message) => errors.push(message)));
    await expect.poll(() => has("dist/out.js"), PATIENT).toBe(true);
    await after(
      () => write("schemas/deep/er/b.yaml", SMALL_SCHEMA),
      () => has("generated/deep/er/b.js"),
    );
    await after(
      () => rmSync(path("schemas"), { recursive: true }),
      () => /matches no/.test(errors.join()),
    );
    await after(
      () => write("schemas/a.yaml", SMALL_SCHEMA.replace("i32", "u16")),
      () => has("dist/out.js") && read("dist/out.js").includes("from 0 to 65535"),
    );
  });
});

test("Rollup, webpack and rspack are each handed a warning", async () => {
  const { cwd } = project({
    "schemas/a.yaml": SMALL_SCHEMA,
    "tsconfig.json": '{ "compilerOptions": { "target": "es2019" } }',
    "main.js": "console.log(1);",
  });
  const heard = [];
  const onwarn = ({ message }) => heard.push(message);
  await rollup.rollup({ input: `${cwd}/main.js`, plugins: [monocon.rollup({ cwd })], onwarn });
  for (const [make, plugin] of [
    [webpack, monocon.webpack],
    [rspack, monocon.rspack],
  ]) {
    const compiler = make({
      context: cwd,
      mode: "none",
      entry: "./main.js",
      output: { path: `${cwd}/dist` },
      plugins: [plugin()],
    });
    const stats = await new Promise((resolve) => compiler.run((_, result) => resolve(result)));
    stats.compilation.warnings.forEach(onwarn);
  }
  expect(heard).toEqual(Array(3).fill(expect.stringMatching(/a.yaml:1:1: .*ES2019/)));
});
