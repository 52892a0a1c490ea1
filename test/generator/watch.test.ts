import { spawn } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { watch } from "../../generator/index.ts";
import { watchSchemas } from "../../generator/watch/schema-watcher.ts";
import { BIN, project } from "../support/project.ts";

const PATIENT = { timeout: 60_000 };

test("--watch starts on a broken schema, and follows saves, renames, new files and removals", async () => {
  const { cwd, write, read, has, path } = project({ "schemas/a.yaml": "types: { A: i33 }" });
  const child = spawn(process.execPath, [BIN, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  await expect.poll(() => log, PATIENT).toMatch(/Watching/);
  await expect.poll(() => log, PATIENT).toMatch(/unknown type "i33"/);

  for (const name of ["First", "Second"]) {
    write("schemas/.a.swap", `types: { ${name}: u8 }`);
    renameSync(path("schemas/.a.swap"), path("schemas/a.yaml"));
    await expect.poll(() => read("generated/a.ts"), PATIENT).toContain(name);
  }
  write("schemas/new/b.yaml", "types: { B: u8 }");
  await expect.poll(() => has("generated/new/b.ts"), PATIENT).toBe(true);
  rmSync(path("schemas/a.yaml"));
  await expect.poll(() => has("generated/a.ts"), PATIENT).toBe(false);
  expect(child.exitCode).toBeNull();
});

test("a missing file is watched by the time that it is reported", async () => {
  const { cwd, write, read } = project({ "schemas/a.yaml": "types: { A: u8 }" });
  const watcher = await watch({ cwd, onError: () => write("b.yaml", "types: { Found: u8 }") });
  onTestFinished(() => watcher.close());
  write("schemas/a.yaml", "include: [../b.yaml]\ntypes: { A: Found }");
  await expect.poll(() => read("generated/a.ts"), PATIENT).toContain("Found");
});

test("--watch follows the settings in package.json and the code of prettier's", async () => {
  const { cwd, write, read, has } = project({
    "package.json": '{ "type": "module" }',
    "prettier.config.js": 'export { default } from "./style.js";',
    "style.js": "export default { semi: false };",
    "schemas/a.yaml": "types: { A: u8 }",
    "defs/b.yaml": "types: { B: { enum: [x] } }",
  });
  const child = spawn(process.execPath, [BIN, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  await expect.poll(() => log, PATIENT).toMatch(/Watching/);
  const made = () => has("made/b.ts") && read("made/b.ts");

  write("package.json", '{ "type": "module", "monocon": { "outt": "made" } }');
  await expect.poll(() => log, PATIENT).toMatch(/unknown key "outt"/);
  write("package.json", '{ "type": "module", "monocon": { "paths": ["defs"], "out": "made" } }');
  await expect.poll(made, PATIENT).toContain('B = "x"\n');
  write("style.js", "export default { semi: true };");
  write("defs/b.yaml", "types: { B: { enum: [y] } }");
  await expect.poll(made, PATIENT).toContain('B = "y";\n');
  write("prettier.config.js", "export default {");
  await expect.poll(() => log, PATIENT).toMatch(/prettier configuration cannot be read/);
  write(
    "prettier.config.js",
    "export default { singleQuote: true, plugins: [{ languages: [] }] };",
  );
  await expect.poll(made, PATIENT).toContain("B = 'y';\n");
});

test("a watcher that is closed while it starts keeps nobody waiting", async () => {
  const watcher = watchSchemas([project().cwd], expect.unreachable, expect.unreachable);
  const isOver = watcher.ready().then(() => true);
  await watcher.close();
  expect(await isOver).toBe(true);
});
