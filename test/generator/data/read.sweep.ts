import { spawn } from "node:child_process";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { check, generate, prune } from "../../../generator/index.ts";
import { BIN, project } from "../../support/project.ts";

const PATIENT = { timeout: 60_000 };
const RANKS = { kind: "map", key: "string", value: "u8" };
const READ = { from: "./rows.js", name: "rows" };

const withRead = (files, definition = RANKS, data = {}) =>
  project({
    "package.json": '{ "type": "module", "monocon": { "emit": "js" } }',
    "schemas/a.yaml": JSON.stringify({
      containers: { Table: { ...definition, data: { read: READ, ...data } } },
    }),
    ...files,
  });

const giving = (rows) => ({ "schemas/rows.js": `export const rows = ${rows};` });

let imports = 0;

/** The entries of the module as it is now. */
async function tableOf({ cwd, path }) {
  await generate({ cwd });
  return [...(await import(`${pathToFileURL(path("generated/a.js"))}?${imports++}`)).Table];
}

test.each(
  Object.entries({
    "an array": '() => [["a", 1], ["b", 2]]',
    "a promise of a Map": 'async () => new Map([["a", 1], ["b", 2]])',
    "an async generator that leaves a timer":
      'async function* () { setInterval(() => {}, 9); yield ["a", 1]; await new Promise(setImmediate); yield ["b", 2]; }',
    "one pair, changed in place":
      'function* (...given) { const pair = ["a", 1 + given.length]; yield pair; yield Object.assign(pair, ["b", 2]); }',
  }),
)("a function may give %s", async (_, rows) => {
  expect(await tableOf(withRead(giving(rows)))).toEqual([
    ["a", 1],
    ["b", 2],
  ]);
});

test("TypeScript gets the bytes of the file, and its real values are copied and rounded as a write's are", async () => {
  const value = { struct: { id: "u64", at: "date", raw: "bytes", part: "f32", more: "json" } };
  const made = withRead(
    {
      "schemas/ids.yaml": gzipSync("7,8"),
      "schemas/rows.ts": `import { gunzipSync } from "node:zlib";
        const raw = Buffer.alloc(1);
        class Row { at = new Date(5); raw = raw; part = 0.1; more = { a: [null] }; method = () => 1;
          constructor(readonly text: string) {}
          get id(): bigint { return BigInt(this.text); } }
        export function* rows(bytes: Uint8Array) {
          console.log("read", bytes.constructor.name);
          for (const text of String(gunzipSync(bytes)).split(",")) yield [raw[0]++ * -0, new Row(text)];
        }`,
    },
    { kind: "map", key: "f64", value },
    { file: "ids.yaml", duplicates: "last" },
  );
  expect(made.monocon().stdout).toMatch(/^read Uint8Array\nwrote/);
  expect(await tableOf(made)).toEqual([
    [
      0,
      {
        id: 8n,
        at: new Date(5),
        raw: Uint8Array.of(2),
        part: Math.fround(0.1),
        more: { a: [null] },
      },
    ],
  ]);
  expect(made.read("generated/a.js")).not.toMatch(/gunzip|rows\.js/);
});

test.each([
  [
    '() => [["a", 1], ["b", 256], 7]',
    /item 2 of "rows": value must be .* not 256\.[^]*item 3 of "rows": an entry must be a \[key, value\] pair/,
  ],
  ["function* () { for (;;) yield [1, 1]; }", /item 20 of "rows": key must be a string/],
  [
    '() => [["a", 1], ["b", 2], ["a", 3]]',
    /duplicate key: 'a' in item 3 of "rows" is the same as that of item 1/,
  ],
  ["() => []", /gave no rows/],
  ["() => ({ a: 1 })", /must give an iterable or an async iterable, not \[Object\]/],
  ['() => "ab"', /must give an iterable/],
  ["[]", /^schemas\/a\.yaml:1:\d+: \.\/rows\.js exports no function "rows"/],
  [
    "() => {\n  return JSON.parse('{');\n}",
    /^schemas\/rows\.js:2:3: "rows" failed: SyntaxError: .*\n {2}2 \| {3}return JSON/,
  ],
  [
    "() => new Promise(() =>\n setTimeout(() => { throw new Error('late'); }))",
    /^schemas\/rows\.js:2:2: .*Error: late/,
  ],
  ["() => { throw 'text'; }", /^schemas\/a\.yaml:1:\d+: "rows" failed: 'text'/],
  ["\n) =>", /^schemas\/rows\.js:2:1: "rows" failed: .*Unexpected token/],
  ["() => import('./gone.js')", /failed: .*Cannot find module/],
  ["() => new Promise(() => {})", /ended before its last row/],
  ["function* () { yield ['a', 1]; process.exit(0); }", /ended before its last row/],
  ["function* () { yield ['a', 1]; process.kill(process.pid, 'SIGKILL'); }", /last row: SIGKILL/],
])("%s is refused, and nothing is written", async (rows, message) => {
  const { cwd, has } = withRead(giving(rows));
  await expect(generate({ cwd })).rejects.toMatchObject({
    name: "MonoconError",
    message: expect.stringMatching(message),
  });
  expect(has("generated")).toBe(false);
});

test("a misfit has its path, and a throw in TypeScript its line", async () => {
  const element = { struct: { at: { struct: { x: "u8" } } } };
  const { cwd, write } = withRead(
    { "schemas/rows.ts": "export const rows = () => [{ at: { x: -1 } }];" },
    { kind: "set", element },
  );
  await expect(generate({ cwd })).rejects.toThrow(/item 1 of "rows": element\.at\.x must be/);
  write(
    "schemas/rows.ts",
    "type A = 1;\n\ninterface B {\n}\nexport function rows(): A {\n  throw new RangeError('no');\n}",
  );
  await expect(generate({ cwd })).rejects.toThrow(/^schemas\/rows\.ts:6:3: .*RangeError: no/);
});

test("an endless iterable meets the limit, also if its keys repeat", async () => {
  const { cwd } = withRead(
    giving("function* () { for (;;) yield 1; }"),
    { kind: "set", element: "u8" },
    { duplicates: "first" },
  );
  await expect(generate({ cwd })).rejects.toThrow(/4,000,000 rows/);
});

test.each(["js", "ts"])(
  "a table from %s is stale when anything that it read has changed, and only then",
  async (ending) => {
    const library = (rank) => ({
      [`store/${rank}/package.json`]: '{ "name": "ranks", "type": "module", "exports": "./a.js" }',
      [`store/${rank}/a.js`]: `export default ${rank};`,
    });
    const made = withRead(
      {
        ...library(1),
        ...library(2),
        "node_modules/.keep": "",
        "data/given.txt": "1",
        "data/own.txt": "1",
        "code/a.js": 'export { default } from "./deep.js";',
        "code/deep.js": "export default 1;",
        "code/b.cjs": "module.exports = require('./b.json');",
        "code/b.json": "[1]",
        "code/c.json": "[1]",
        [`schemas/rows.${ending}`]: `import { appendFileSync, existsSync, readFileSync } from "node:fs";
        import installed from "ranks";
        import deep from "../code/a.js";
        import c from "../code/c.json" with { type: "json" };
        export async function rows(bytes) {
          appendFileSync("runs", ".");
          const [b] = (await import("../code/b.cjs")).default;
          const own = Number(readFileSync("data/own.txt", "utf8"));
          const ranks = [bytes[0] - 48, deep, b, c[0], own, installed, existsSync("flag") ? 2 : 1];
          return [[ranks.join(""), 0]];
        }`,
      },
      RANKS,
      { file: "../data/given.txt" },
    );
    const { cwd, write, read, path } = made;
    const install = (rank) => {
      rmSync(path("node_modules/ranks"), { force: true });
      symlinkSync(path(`store/${rank}`), path("node_modules/ranks"));
    };
    install(1);
    await generate({ cwd });
    expect([await tableOf(made), read("runs")]).toEqual([[["1111111", 0]], "."]);
    const changes = [
      () => write("data/given.txt", "2"),
      () => write("code/deep.js", "export default 2;"),
      () => write("code/b.json", "[2]"),
      () => write("code/c.json", "[2]"),
      () => write("data/own.txt", "2"),
      () => install(2),
      () => write("flag", ""),
    ];
    for (const [at, change] of changes.entries()) {
      change();
      expect(await tableOf(made)).toEqual([["2".repeat(at + 1).padEnd(7, "1"), 0]]);
    }
    write(`schemas/rows.${ending}`, 'export const rows = () => [["a", 1]];');
    expect(await check({ cwd })).toMatchObject({ changed: ["generated/a.js"] });
  },
);

test("an image is what pack gives, prune keeps it, and verify compares it with the function", async () => {
  const { cwd, path, write, read, monocon } = withRead(
    {
      ...giving("() => Array.from({ length: 1000 }, (_, at) => [`k${at}`, at % 200])"),
      "main.js": 'import { Table } from "./generated/a.js"; Table.open(Table.pack([])).get("a");',
    },
    { ...RANKS, storage: "packed" },
  );
  await prune({ cwd });
  expect(read("schemas/a.yaml")).toMatch(/"methods": ?\[/);
  const { Table } = await import(pathToFileURL(path("generated/a.js")).href);
  const { rows } = await import(pathToFileURL(path("schemas/rows.js")).href);
  expect(readFileSync(path("generated/a.Table.bin"))).toEqual(Buffer.from(Table.pack(rows())));
  expect(monocon("verify", "--runs", "2").stdout).toMatch(/1 passed/);
  write("schemas/rows.js", read("schemas/rows.js").replace("200", "201"));
  expect(monocon("verify").stdout).toMatch(/get\('k200'\) should be: 200/);
});

test("--watch follows what the function imports, also while that is missing or throws", async () => {
  const { cwd, write, read, has } = withRead({});
  const child = spawn(process.execPath, [BIN, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  await expect.poll(() => log, PATIENT).toMatch(/Watching/);
  write("schemas/rows.ts", 'import key from "../key.js"; export const rows = () => [[key, 1]];');
  await expect.poll(() => log, PATIENT).toMatch(/Cannot find module '\.\.\/key\.js'/);
  write("key.js", "throw new Error('not yet');");
  await expect.poll(() => log, PATIENT).toMatch(/key\.js:1:1: .*not yet/);
  for (const key of ["first", "second"]) {
    write("key.js", `export default "${key}";`);
    await expect
      .poll(() => has("generated/a.js") && read("generated/a.js"), PATIENT)
      .toContain(`"${key}"`);
  }
});
