import { readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { Dice } from "../../generator/conformance/inputs/dice.ts";
import { check, generate } from "../../generator/index.ts";
import { BIN, output, project } from "../support/project.ts";

const CACHE = "node_modules/.cache/monocon";

const arrayOf = (element, more = "") =>
  `containers: { C: { kind: array, element: ${element}, size: 2, methods: [get]${more} } }\n`;

const FILES = {
  "package.json": "{}",
  "common/types.yaml": "types: { Id: u8 }",
  "elsewhere/linked.yaml": arrayOf("{ import: { from: ./k.js, name: K } }"),
  "elsewhere/k.js": "",
  "schemas/a.yaml": `include: ../common/types.yaml\n${arrayOf("Id")}`,
  "schemas/b.yaml": arrayOf("u8"),
};

test("after any edits, the answer is that of a run from nothing", async () => {
  const { cwd, path, write, has, read } = project(FILES);
  symlinkSync(path("elsewhere/linked.yaml"), path("schemas/linked.yaml"));
  const dice = new Dice(29);
  const remove = (name) => rmSync(path(name), { recursive: true, force: true });
  const toggle = (name, text) => (has(name) ? remove(name) : write(name, text));
  const entries = () => globSync(`${CACHE}/*`, { cwd, absolute: true, dot: true }).sort();
  const spoil = (change) =>
    entries().forEach((file) => writeFileSync(file, change(readFileSync(file, "utf8"))));
  let emit = "ts";
  const edits = [
    () => write("common/types.yaml", `types: { Id: ${dice.pick(["u8", "i8", "f32"])} }`),
    () => write("schemas/b.yaml", arrayOf(dice.pick(["u8", "i8", "bool", "wrong"]))),
    () => write("schemas/b.yaml", `# ${dice.below(9)}\n${arrayOf("u8", ", description: b")}`),
    () => toggle("schemas/c.yaml", arrayOf("bool")),
    () => toggle("schemas/k.js", ""),
    () => toggle("elsewhere/k.js", ""),
    () => toggle(".prettierrc", JSON.stringify({ semi: dice.oneIn(2), endOfLine: "crlf" })),
    () => toggle(".editorconfig", "[*]\nindent_size = 4"),
    () => toggle("tsconfig.json", '{ "compilerOptions": { "target": "es2019" } }'),
    () => toggle("schemas/package.json", "{}"),
    () => (emit = dice.pick(["ts", "js", "cjs"])),
    () => has("generated/b.ts") && write("generated/b.ts", `${read("generated/b.ts")}// mine`),
    () => remove("generated"),
    () => spoil((text) => text.replace(/"reads":\[[^\]]*/, '"reads":[')),
    () => spoil((text) => text.replace('"lacksTarget":true', '"lacksTarget":false')),
    () => spoil((text) => text.slice(0, 100)),
  ];
  const outcome = (run) => run.catch((error) => error.message);
  for (let step = 0; step < 45; step++) {
    edits[step < edits.length ? step : dice.below(edits.length)]();
    const fresh = await outcome(check({ cwd, emit, cache: false }));
    expect(await outcome(check({ cwd, emit }))).toEqual(fresh);
    const result = await outcome(generate({ cwd, emit }));
    if (typeof fresh === "string" && has("elsewhere/k.js")) remove("schemas/k.js");
    if (typeof fresh === "string") write("schemas/b.yaml", arrayOf("u8"));
    else expect(result.warnings).toEqual(fresh.warnings);
    await outcome(generate({ cwd, emit }));
    expect(await check({ cwd, emit, cache: false })).toMatchObject({ upToDate: true });
  }
});

test("only the schema that was edited is made again", async () => {
  const { cwd, write } = project(FILES);
  const entries = () =>
    globSync(`${CACHE}/*`, { cwd, absolute: true, dot: true }).map((file) => statSync(file).ino);
  await generate({ cwd });
  const before = entries();
  write("common/types.yaml", "types: { Id: i8 }");
  await generate({ cwd });
  expect([before.length, entries().filter((entry) => before.includes(entry)).length]).toEqual([
    2, 1,
  ]);
});

test("a project that has moved keeps its entries, and loses those of modules that are gone", async () => {
  const files = { ...FILES, ".prettierrc": "semi: false", [`${CACHE}/older`]: 'seal\n{"a":1}' };
  const { path } = project({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`old/${name}`, text])),
    "old/package.json": "{}",
    "package.json": "{}",
    ".git/HEAD": "",
  });
  const entries = (cwd) =>
    globSync(`${CACHE}/*`, { cwd, absolute: true, dot: true })
      .sort()
      .map((file) => statSync(file).ino);
  await generate({ cwd: path("old") });
  const [before, cwd] = [entries(path("old")), path("new")];
  renameSync(path("old"), cwd);
  expect([(await generate({ cwd })).written, before.length]).toEqual([[], 2]);
  expect(entries(cwd)).toEqual(before);
  renameSync(path("new/generated"), path("new/made"));
  await generate({ cwd, out: "made" });
  expect(entries(cwd)).toHaveLength(2);
});

test("a cache that cannot be written, or that two runs share, changes nothing", async () => {
  const blocked = project({ ...FILES, [CACHE]: "a file" });
  expect((await generate({ cwd: blocked.cwd })).written).toHaveLength(2);
  const { cwd } = project(FILES);
  await Promise.all([generate({ cwd }), generate({ cwd })]);
  expect((await check({ cwd })).upToDate).toBe(true);
  expect((await check({ cwd, cache: false })).upToDate).toBe(true);
});

test("neither a check nor a run without the cache makes one", async () => {
  const { cwd, has } = project(FILES);
  await check({ cwd });
  await generate({ cwd, cache: false });
  expect(has("node_modules")).toBe(false);
});

/** A project, and whether a run in it makes a module. */
function observed(files) {
  const folder = project({
    ...FILES,
    "loads.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
    "hooks.mjs": `import { appendFileSync } from "node:fs";
      export const resolve = async (name, context, next) => {
        const found = await next(name, context);
        appendFileSync("loaded.txt", found.url + "\\n");
        return found;
      };`,
    ...files,
  });
  const loadsCompiler = () => {
    folder.write("loaded.txt", "");
    output(process.execPath, ["--import", "./loads.mjs", BIN], { cwd: folder.cwd });
    return /ts-morph|prettier\/plugins\/babel/.test(folder.read("loaded.txt"));
  };
  return { ...folder, loadsCompiler };
}

test("a run with nothing to do loads no compiler and no parser, and sees a configuration's imports", () => {
  const { write, read, loadsCompiler } = observed({
    "prettier.config.mjs": 'export { default } from "./style.mjs";',
    "style.mjs": "export default { semi: false };",
  });
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, false]);
  write("generated/b.ts", read("generated/b.ts").replaceAll("\n", "\r\n"));
  expect(loadsCompiler()).toBe(false);
  write("style.mjs", "export default { semi: true };");
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, false]);
});

test("an installed plugin is known by its manifest, and any other is run every time", () => {
  const { path, write, loadsCompiler } = observed({
    ".prettierrc": '{ "plugins": ["style"] }',
    "node_modules/style/package.json": '{ "version": "1.0.0" }',
    "node_modules/style/index.js": "exports.languages = [];",
  });
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, false]);
  write("node_modules/style/package.json", '{ "version": "1.0.1" }');
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, false]);
  // So a workspace links a package, whose code may change at any time.
  renameSync(path("node_modules/style"), path("style"));
  symlinkSync(path("style"), path("node_modules/style"));
  expect([loadsCompiler(), loadsCompiler()]).toEqual([true, true]);
});
