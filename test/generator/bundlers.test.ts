import { rmSync } from "node:fs";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import monocon from "../../generator/plugin.ts";
import { project, ROOT, run, SMALL_SCHEMA } from "../support/project.ts";

const PATIENT = { timeout: 60_000 };
const FILES = {
  "schemas/a.yaml": SMALL_SCHEMA,
  "main.ts": 'export { Ids } from "./generated/a.ts";',
};
const CHANGED = SMALL_SCHEMA.replace("i32", "u8");
const BROKEN = SMALL_SCHEMA.replace("i32", "i33");

const viteConfig = (root) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [monocon.vite()],
  build: { lib: { entry: "main.ts", formats: ["es"], fileName: () => "out.js" } },
});

test("a Vite build generates first", async () => {
  const { cwd, read } = project(FILES);
  await vite.build(viteConfig(cwd));
  expect(read("dist/out.js")).toContain("to 2147483647");
});

test("Vite's dev server outlives a broken schema and a folder that is replaced", async () => {
  const { cwd, has, path, write } = project(FILES);
  const errors = [];
  const customLogger = { ...vite.createLogger("silent"), error: (message) => errors.push(message) };
  const server = await vite.createServer({
    ...viteConfig(cwd),
    customLogger,
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  await expect.poll(() => has("generated/a.ts"), PATIENT).toBe(true);
  await expect
    .poll(() => (write("schemas/a.yaml", BROKEN), errors.join()), { ...PATIENT, interval: 500 })
    .toMatch(/unknown type/);
  write("schemas/a.yaml", CHANGED);
  write("schemas/b.yaml", SMALL_SCHEMA);
  await expect.poll(() => has("generated/b.ts"), PATIENT).toBe(true);
  await server.restart();
  rmSync(path("schemas"), { recursive: true });
  await expect.poll(() => errors.join(), PATIENT).toMatch(/matches no/);
  write("schemas/c.yaml", SMALL_SCHEMA);
  await expect.poll(() => has("generated/c.ts"), PATIENT).toBe(true);
});

test.each([
  [{ paths: ["defs"], out: "web/made" }, "defs", {}, "web/made"],
  [{ out: "web/made" }, "web/schemas", {}, "web/made"],
  [{ emit: "ts" }, "web/schemas", {}, "web/generated"],
  [undefined, "schemas", {}, "generated"],
  [{ paths: ["defs"], out: "other" }, "web/own", { paths: ["own"], out: "made" }, "web/made"],
])("under a root of its own, with %j, Vite reads %s", async (settings, schemas, options, out) => {
  const { path, read } = project({
    "package.json": JSON.stringify({ monocon: settings }),
    [`${schemas}/a.yaml`]: SMALL_SCHEMA,
    "web/main.ts": `export { Ids } from "../${out}/a.ts";`,
  });
  await vite.build({ ...viteConfig(path("web")), plugins: [monocon.vite(options)] });
  expect(read("web/dist/out.js")).toContain("to 2147483647");
});

test("Vite's dev server shows bad settings until they are mended, and points at a fault", async () => {
  const { cwd, has, write } = project({ ...FILES, "package.json": '{ "monocon": { "outt": 1 } }' });
  const sent = [];
  const spy = {
    name: "spy",
    enforce: "pre",
    configureServer: ({ ws }) => void (ws.send = (payload) => sent.push(payload)),
  };
  const server = await vite.createServer({
    ...viteConfig(cwd),
    plugins: [spy, monocon.vite()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  await expect.poll(() => sent.at(-1)?.err?.message, PATIENT).toMatch(/unknown key "outt"/);
  write("defs/b.yaml", SMALL_SCHEMA);
  write("package.json", '{ "monocon": { "paths": ["defs"] } }');
  await expect.poll(() => sent.at(-1).type, PATIENT).toBe("full-reload");
  expect(has("generated/b.ts")).toBe(true);
  write("defs/b.yaml", BROKEN);
  await expect.poll(() => sent.at(-1).type, PATIENT).toBe("error");
  const { message, frame } = sent.at(-1).err;
  const [source, caret] = frame.trim().split("\n");
  expect([source.slice(caret.indexOf("^")), message.includes("|")]).toEqual(["i33 }", false]);
});

test("a run of Vitest fails on a broken schema, though the old module is there", () => {
  const { cwd, write } = project({
    ...FILES,
    "vitest.config.mjs": `import monocon from ${JSON.stringify(`${ROOT}dist/generator/plugin.js`)};
      export default { plugins: [monocon.vite()], test: { globals: true } };`,
    "a.test.ts":
      'import { Ids } from "./main.ts"; test("a", () => expect(new Ids().size).toBe(0));',
  });
  const vitest = () =>
    run(process.execPath, [`${ROOT}node_modules/vitest/vitest.mjs`, "run"], { cwd });
  expect(vitest().status).toBe(0);
  write("schemas/a.yaml", BROKEN);
  expect(vitest()).toMatchObject({ status: 1, stderr: expect.stringMatching(/unknown type/) });
});

test("a clean esbuild build warns of nothing", async () => {
  const { cwd } = project(FILES);
  const options = { entryPoints: ["main.ts"], bundle: true, write: false, logLevel: "silent" };
  const built = await esbuild.build({
    ...options,
    absWorkingDir: cwd,
    plugins: [monocon.esbuild()],
  });
  expect([built.warnings, built.outputFiles[0].text.includes("Ids")]).toEqual([[], true]);
});

test("a warning goes by the bundler's own channel", async () => {
  const { cwd } = project({
    ...FILES,
    "tsconfig.json": '{ "compilerOptions": { "target": "es2019" } }',
  });
  const printed = vi.spyOn(console, "error");
  onTestFinished(() => printed.mockRestore());
  const heard = [];
  const config = viteConfig(cwd);
  const onwarn = ({ message }) => heard.push(message);
  await vite.build({
    ...config,
    logLevel: "warn",
    build: { ...config.build, rollupOptions: { onwarn } },
  });
  expect(heard.join()).toMatch(/schemas\/a.yaml:1:1: .* compiles to ES2019/);
  const { warnings } = await esbuild.build({
    entryPoints: ["main.ts"],
    write: false,
    logLevel: "silent",
    absWorkingDir: cwd,
    plugins: [monocon.esbuild()],
  });
  expect(warnings).toMatchObject([{ location: { file: "schemas/a.yaml", line: 1 } }]);
  expect(printed).not.toHaveBeenCalled();
});
