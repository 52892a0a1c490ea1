import { spawn } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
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
