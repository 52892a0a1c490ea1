import { beforeEach, expect, test, vi } from "vitest";
import { writeAll } from "../../generator/write/write-all.ts";
import { settingsOf } from "../../generator/project/options.ts";
import { baseOf } from "../../generator/load/discover.ts";

const disk = vi.hoisted(() => ({ files: new Map(), failures: [], folders: [] }));

vi.mock("node:path", async (original) => (await original()).win32);
vi.mock("node:timers/promises", () => ({ setTimeout: () => Promise.resolve() }));
vi.mock("node:fs", () => ({
  existsSync: (path) => path === "C:\\",
  mkdirSync: (path) => disk.folders.push(path),
  writeFileSync: (path, text) => disk.files.set(path, text),
  rmSync: (path) => disk.files.delete(path),
  statSync() {
    throw new Error("ENOENT");
  },
  renameSync(from, to) {
    const code = disk.failures.shift();
    if (code) throw Object.assign(new Error(code), { code });
    disk.files.set(to, disk.files.get(from)).delete(from);
  },
}));

const MODULE = "C:\\app\\generated\\a.ts";

beforeEach(() => {
  Object.assign(disk, { files: new Map([[MODULE, "old"]]), failures: [], folders: [] });
});

test("a glob may be written with backslashes", () => {
  const { paths, cwd } = settingsOf({ paths: ["src\\schemas\\**\\*.yaml"], cwd: "C:\\app" });
  expect([paths, baseOf(cwd, paths[0])]).toEqual([
    ["src/schemas/**/*.yaml"],
    "C:\\app\\src\\schemas",
  ]);
});

test("a rename waits for a scanner to let go", async () => {
  disk.failures = ["EPERM", "EBUSY", "EACCES"];
  await writeAll([{ path: MODULE, text: "new" }], []);
  expect([...disk.files]).toEqual([[MODULE, "new"]]);
});

test.each([
  ["a file that stays busy", Array(99).fill("EBUSY")],
  ["any other failure", ["EIO"]],
])("%s is reported, and leaves the old module and no litter", async (_, failures) => {
  disk.failures = [...failures];
  await expect(writeAll([{ path: MODULE, text: "new" }], [])).rejects.toThrow(failures[0]);
  expect([...disk.files]).toEqual([[MODULE, "old"]]);
});

test("a missing drive is named, and no folder is tried on it", async () => {
  await expect(writeAll([{ path: "Q:\\out\\a.ts", text: "" }], [])).rejects.toThrow(
    "there is no drive Q:\\",
  );
  expect(disk.folders).toEqual([]);
});
