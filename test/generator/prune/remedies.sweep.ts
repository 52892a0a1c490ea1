import { expect, test } from "vitest";
import { prune } from "../../../generator/index.ts";
import { project } from "../../support/project.ts";
import { MAP, outcomes, schemaOf, tsconfig } from "./support.ts";

const SCHEMA = { "schemas/a.yaml": schemaOf({ A: MAP }) };
const MADE = 'import { A } from "../generated/a.js"; const a = new A(); a.has(1);';
const STORE = {
  "tsconfig.json": tsconfig({ include: ["src"] }),
  "src/store.ts": `${MADE} export { a };`,
};
const USE = 'import { a } from "../src/store.js"; a.get(1);';
const inMain = (code) => ({ "src/main.js": `${MADE} ${code}` });

/** What keeps the class whole, words of the remedy, and the project once it has been followed. */
test.each([
  [
    "a JavaScript file",
    { ...STORE, "src/use.js": USE },
    "allowJs",
    { "tsconfig.json": tsconfig({ include: ["src"] }, { allowJs: true }) },
  ],
  [
    "a project of nothing but JavaScript",
    { "tsconfig.json": tsconfig(), ...inMain("") },
    "allowJs",
    { "tsconfig.json": tsconfig({}, { allowJs: true }) },
  ],
  [
    "another project",
    { ...STORE, "tools/use.ts": USE, "tools/tsconfig.json": tsconfig() },
    "--project",
    {},
    { project: [".", "tools"] },
  ],
  [
    "a component",
    { ...STORE, "src/App.vue": `<script>${USE}</script>` },
    "functions that return plain values",
    {
      "src/store.ts": `${MADE} export const first = () => a.get(1);`,
      "src/App.vue": '<script>import { first } from "./store.js";</script>',
    },
  ],
  [
    "an export",
    { "package.json": '{ "main": "src/main.js" }', ...inMain("export class Shop { stock = a; }") },
    "#private",
    inMain("export class Shop { #stock = a; }"),
  ],
  [
    "an export of what has lost its type",
    {
      "package.json": '{ "main": "src/main.js" }',
      ...inMain("const keep = (b) => b.size; export const f = () => keep(a);"),
    },
    "lost at src/main.js:1",
    inMain("const keep = (/** @type {A} */ b) => b.size; export const f = () => keep(a);"),
  ],
  [
    "a computed name",
    inMain("export const ask = (name) => a[name](1);"),
    "a type that lists its names",
    inMain('export const ask = (/** @type {"get" | "has"} */ name) => a[name](1);'),
  ],
  [
    "a global",
    inMain("window.a = a;"),
    "only of functions",
    inMain("window.first = () => a.get(1);"),
  ],
  ["eval", inMain('eval("a");'), "Replace eval", inMain("")],
  [
    "a function with no type",
    inMain("show(a);"),
    "Give the function a type",
    inMain(
      "\n/** @type {(items: Iterable<unknown>) => void} */ const show = window.show; show(a);",
    ),
  ],
  [
    "a library",
    {
      ...inMain('import { show } from "ui"; show(a);'),
      "node_modules/ui/index.d.ts": "export function show(value: any): void;",
    },
    "a copy of the contents",
    inMain('import { show } from "ui"; show([...a]);'),
  ],
  [
    "a declaration",
    {
      ...inMain('import { show } from "./ui.js"; show(a);'),
      "src/ui.d.ts": "export function show(value: object): void;",
    },
    "pass what the function needs",
    inMain('import { show } from "./ui.js"; show({ size: a.size });'),
  ],
])("the remedy for %s gives a list", async (_, files, remedy, mended, options = {}) => {
  const { cwd } = project({ ...SCHEMA, ...files });
  const [{ lostAt }] = (await prune({ cwd, check: true })).containers;
  expect(lostAt.message).toContain(remedy);
  expect((await outcomes({ ...SCHEMA, ...files, ...mended }, options)).A).toContain("has");
});

const SEEN = "has inspect iterator toJSON";

test.each([
  ["<script>Game.init();</script>", "has"],
  ['<button onclick="Game.init(800, 600)"></button><script>var last = { a: {} }</script>', "has"],
  ["<script>Game.stock.clear();</script>", "clear has"],
  ["<script>for (const pair of Game.stock);</script>", SEEN],
  ["<script>Game.show(Game.stock);</script>", SEEN],
  ["<script>Game.stock[name]();</script>", "lost"],
  ["<script>Game.init();</script><p>{{ Game.stock | table }}</p>", "lost"],
  ['<script type="module">import { Game } from "./src/main.js"; Game.init();</script>', "lost"],
])("the page %s leaves %j", async (page, A) => {
  const files = { ...inMain("export const Game = { stock: a, init() {} };"), "index.html": page };
  expect(await outcomes({ ...SCHEMA, ...files })).toEqual({ A });
});

test("a page that imports nothing leaves a list to a container that has lost its type", async () => {
  const files = {
    ...inMain("const Game = { stock: null, init() { this.stock = a; } }; Game.init();"),
    "index.html": "<script>Game.init();</script>",
  };
  expect(await outcomes({ ...SCHEMA, ...files })).toEqual({ A: SEEN });
});
