import { spawn } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as prettier from "prettier";
import { expect, onTestFinished, test } from "vitest";
import { check, generate, prune } from "../../../generator/index.ts";
import { progress } from "../../../generator/common/progress.ts";
import { range } from "../../support/build.ts";
import { BIN, project } from "../../support/project.ts";

const PATIENT = { timeout: 60_000 };
const SCHEMA = `containers:
  Ranks: { kind: map, key: string, value: u32, data: a.json, storage: packed }
  Words: { kind: set, element: string, data: ../words.txt }
`;
const WORDS = range(9000, (at) => `word${at}`).join("\n");
const IMAGE = "generated/a.Ranks.bin";

// The JSON would also give a.ts, if it were taken for a schema.
const withData = (files) =>
  project({
    "package.json": '{ "type": "module" }',
    "schemas/a.yaml": SCHEMA,
    "schemas/a.json": '{ "one": 1, "two": 2 }',
    "words.txt": WORDS,
    ...files,
  });

test("the image is what pack gives, and the module works as JavaScript", async () => {
  const { cwd, path, list } = withData();
  await generate({ cwd, emit: "js" });
  expect(list("generated")).toEqual(["a.Ranks.bin", "a.d.ts", "a.js"]);
  const { Ranks, Words } = await import(pathToFileURL(path("generated/a.js")).href);
  expect(readFileSync(path(IMAGE))).toEqual(
    Buffer.from(
      Ranks.pack([
        ["one", 1],
        ["two", 2],
      ]),
    ),
  );
  expect([Words.size, Words.has("word8999"), Words.has("word9000")]).toEqual([9000, true, false]);
});

test("the cache and --check follow the data files and the output, and read no rows when nothing has changed", async () => {
  const { cwd, write, read, path } = withData();
  const steps = [];
  const listener = (task) => steps.push(task);
  progress.on("step", listener);
  onTestFinished(() => progress.off("step", listener));
  await generate({ cwd });
  expect(steps.splice(0)).toContain("reading words.txt");
  write("generated/a.ts", read("generated/a.ts").replaceAll("\n", "\r\n"));
  expect(await generate({ cwd })).toMatchObject({ written: [] });
  expect(steps).toEqual([]);

  for (const [changed, change] of [
    [IMAGE, () => write("schemas/a.json", '{ "one": 1, "two": 3 }')],
    [IMAGE, () => write(IMAGE, "damaged")],
    ["generated/a.ts", () => write("words.txt", WORDS.replace("word77\n", "ward77\n"))],
    [
      "generated/a.ts",
      () => write("generated/a.ts", read("generated/a.ts").replace(/(?<="\\\r?\n)./, "#")),
    ],
  ]) {
    change();
    expect(await check({ cwd })).toMatchObject({ changed: [changed] });
    expect(await generate({ cwd })).toMatchObject({ written: [changed] });
  }
  rmSync(path(IMAGE));
  expect(await check({ cwd })).toMatchObject({ changed: [], missing: [IMAGE] });
});

test("an image goes with its container or its schema, and no other file is touched", async () => {
  const { cwd, write, path, list } = withData({ [IMAGE]: "mine" });
  await expect(generate({ cwd })).rejects.toThrow(/is no image, so it is not overwritten/);
  rmSync(path(IMAGE));
  await generate({ cwd });
  write("generated/a.Own.bin", readFileSync(path(IMAGE)));
  write("schemas/a.yaml", SCHEMA.replace("Ranks", "Levels"));
  expect(await check({ cwd })).toMatchObject({ orphaned: [IMAGE] });
  expect(await generate({ cwd, emit: "js" })).toMatchObject({ removed: ["generated/a.ts", IMAGE] });
  rmSync(path("schemas"), { recursive: true });
  write("schemas/b.yaml", "types: { B: u8 }");
  await generate({ cwd });
  expect(list("generated")).toEqual(["a.Own.bin", "b.ts"]);
});

test("bad rows are counted, and nothing is written", () => {
  const { monocon, has } = withData({
    "schemas/a.json": JSON.stringify(range(30, (at) => [`k${at}`, -1])),
  });
  const { status, stderr } = monocon();
  expect([status, has("generated")]).toEqual([2, false]);
  expect(stderr).toMatch(
    /^schemas\/a\.json:1:8: [^]*and 10 more [^]*30 problems\. Nothing was written/,
  );
});

test("a path leads into a package, whether or not that exports the file", async () => {
  const { cwd, read } = project({
    "node_modules/@acme/lists/package.json": JSON.stringify({
      exports: {
        "./short.txt": "./data/a.txt",
        "./esm/*": { import: "./data/*" },
        "./*": "./lib/*.js",
      },
    }),
    "node_modules/@acme/lists/data/c.txt": "imported",
    "node_modules/@acme/lists/data/a.txt": "exported",
    "node_modules/@acme/lists/data/b.txt": "hidden",
    "schemas/a.yaml": `containers:
      A: { kind: set, element: string, data: "@acme/lists/short.txt" }
      B: { kind: set, element: string, data: "@acme/lists/data/b.txt" }
      C: { kind: set, element: string, data: "@acme/lists/esm/c.txt" }`,
  });
  await generate({ cwd });
  expect(read("generated/a.ts")).toMatch(/"exported"[^]*"hidden"[^]*"imported"/);
});

test.each([{}, { singleQuote: true, endOfLine: "crlf" }])(
  "rows lie in a module as prettier with %j leaves them",
  async (style) => {
    const { cwd, read } = withData({
      ".prettierrc": JSON.stringify(style),
      "words.txt": `it's\n${WORDS}\n"a"\\`,
    });
    await generate({ cwd });
    expect(await prettier.check(read("generated/a.ts"), { ...style, parser: "typescript" })).toBe(
      true,
    );
  },
);

test("verify compares each table with its file", () => {
  const { monocon, write } = withData();
  monocon();
  expect(monocon("verify", "--runs", "5").stdout).toMatch(/2 passed/);
  write("schemas/a.json", '{ "one": 1, "two": 3 }');
  write("words.txt", WORDS.replace("word77\n", "ward77\n"));
  const { status, stdout } = monocon("verify");
  expect(status).toBe(1);
  expect(stdout).toMatch(/get\('two'\) should be: 3[^]*has\('ward77'\) should be: true/);
});

test("prune lists what a program uses of both, and keeps the image", async () => {
  const { cwd, read, has } = withData({
    "main.ts": `import { Ranks, Words } from "./generated/a.js";
      const found: boolean = Words.has("a") && Ranks.open(new Uint8Array(0)).get("a") === 1;`,
  });
  await prune({ cwd });
  expect(read("schemas/a.yaml")).toMatch(/methods: \[get\][^]*methods: \[has\]/);
  expect([has(IMAGE), read("generated/a.ts").includes("ImageWriter")]).toEqual([true, false]);
  expect(await check({ cwd, cache: false })).toMatchObject({ upToDate: true });
});

test("--watch follows a data file, also one that is missing or bad at first", async () => {
  const { cwd, write, read, has, path } = withData();
  rmSync(path("words.txt"));
  const child = spawn(process.execPath, [BIN, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  await expect.poll(() => log, PATIENT).toMatch(/Watching/);
  write("words.txt", "a\na");
  await expect.poll(() => log, PATIENT).toMatch(/duplicate key/);
  write("words.txt", "a\nmended");
  await expect
    .poll(() => has("generated/a.ts") && read("generated/a.ts"), PATIENT)
    .toContain("mended");
});
