import { mkdirSync, symlinkSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { generate, prune } from "../../../generator/index.ts";
import { output, project, ROOT } from "../../support/project.ts";
import { schemaOf, tsconfig } from "./support.ts";

// Each program runs before and after `prune`, in a project of its own, and must print the same.

const SCHEMA = schemaOf({
  Stock: "{ kind: map, key: string, value: u32 }",
  Cache: "{ kind: map, key: string, value: u32, size: 1, evict: oldest }",
});

const PACKAGES = {
  "node_modules/hooks/index.js": `
    exports.useRef = (current) => ({ current });
    exports.createContext = (value) => ({ value });
    exports.provide = (context, value) => { context.value = value; };
    exports.useContext = (context) => context.value;`,
  "node_modules/hooks/index.d.ts": `
    export function useRef<T>(first: T): { current: T };
    export function createContext<T>(first: T): { value: T };
    export function provide<T>(context: { value: T }, value: NoInfer<T>): void;
    export function useContext<T>(context: { value: T }): T;`,
  "node_modules/paths/index.js": `
    exports.pluck = (rows, path) => rows.map((row) => path.split(".").reduce((at, step) => at[step], row));`,
  "node_modules/paths/index.d.ts": "export function pluck<T>(rows: T[], path: string): unknown[];",
  "node_modules/generic/index.js": `
    exports.same = (left, right) => left.equals?.(right) ?? left === right;
    exports.memo = { cache: null, put() { this.cache.set("a", 1); } };
    exports.fill = ({ store }) => store.set("a", 1).has("b");
    exports.render = (view) => view.setup().stock.has("a");`,
  "node_modules/generic/index.d.ts": `
    export function same<T>(left: T, right: T): boolean;
    export const memo: { cache: { set(key: any, value: any): unknown }; put(): void };
    export function fill(options: { store: Store }): boolean;
    export interface Store { set(key: string, value: unknown): Store; has(key: string): boolean; dump(): void }
    export function render(view: { setup(): any; options?: { size?: number } }): boolean;`,
  "node_modules/untyped/index.js": "exports.total = (map) => [...map.values()].length;",
};

const IMPORT = 'import { Cache, Stock } from "./generated/a.js";';
const STORE = { "store.js": `${IMPORT} export const stock = new Stock([["a", 1]]);` };

/** Bundles the code of `entry`, which may be a component or a page, and gives what it prints. */
function printed({ cwd, path, read, write }, entry) {
  const code = /\.(vue|html)$/.test(entry) && /<script[^>]*>([^]*)<\/script>/.exec(read(entry))[1];
  const { outputFiles } = buildSync({
    ...(code ? { stdin: { contents: code, resolveDir: cwd } } : { entryPoints: [path(entry)] }),
    absWorkingDir: cwd,
    alias: { "@": cwd, "#state": path("store.js") },
    bundle: true,
    target: "node20",
    platform: "node",
    write: false,
  });
  write("node_modules/.bundle.cjs", outputFiles[0].text);
  return output(process.execPath, [path("node_modules/.bundle.cjs")]);
}

async function pruned(made, entry, expected, options = {}) {
  const settings = { cwd: made.cwd, cache: false, ...options };
  await generate(settings);
  expect(printed(made, entry)).toBe(`${expected}\n`);
  const { containers } = await prune(settings);
  expect(printed(made, entry)).toBe(`${expected}\n`);
  return containers;
}

const projectOf = (files) => project({ "schemas/a.yaml": SCHEMA, ...PACKAGES, ...files });

const JAVASCRIPT = {
  "a field that starts as null": `class Shop { stock = null; open() { this.stock = new Stock(); } sell() { return this.stock.has("a"); } }
    const shop = new Shop(); shop.open(); console.log(shop.sell());`,
  "an array that starts empty": `const state = { all: [] }; state.all.push(new Stock()); console.log(state.all[0].has("a"));`,
  "a parameter that starts as null": `const ask = (stock = null) => stock.has("a"); console.log(ask(new Stock()));`,
  "a parameter that starts as another kind": `const ask = (stock = new Set()) => stock.has("a"); console.log(ask(new Stock()));`,
  "a field that starts as another container": `class Shop { stock = new Cache(); take(stock) { this.stock = stock; } }
    const shop = new Shop(); shop.take(new Stock()); console.log(shop.stock.delete("a"));`,
  "a ref": `import { useRef } from "hooks"; const ref = useRef(null); ref.current = new Stock(); console.log(ref.current.has("a"));`,
  "a context": `import { createContext, provide, useContext } from "hooks";
    const context = createContext(null); provide(context, new Stock()); console.log(useContext(context).has("a"));`,
  "a base class": `class Base { any() { for (const _ of this.stock) return true; return this.stock.has("a"); } }
    class Shop extends Base { stock = new Stock(); } console.log(new Shop().any());`,
  "a function that is lent as a method": `function any() { return [...this.stock].length > 0; }
    console.log({ stock: new Stock(), any }.any());`,
  "an accumulator": `const sum = (rows) => rows.reduce((all, row) => { (all[row] ??= new Stock()).set("b", 1); return all; }, {});
    console.log(sum(["x"]).x.has("a"));`,
  "a mixin": `const Counting = (Base) => class extends Base { count = 0; set(key, value) { Base.calls = true; return super.set(key, value); } };
    new (Counting(Stock))([["a", 1]]); console.log(!Stock.calls);`,
  "a static": `const same = (Kind) => Kind.same("a", "b"); console.log(same(Stock));`,
  "a function that serialises": `const text = (value) => JSON.stringify(value); console.log(text({ stock: new Stock() }) === "");`,
  "a computed name": `const call = (target, name) => target[name]("a"); console.log(call(new Stock(), ["h", "as"].join("")));`,
  "a path for a library": `import { pluck } from "paths"; console.log(pluck([{ stock: new Stock() }], "stock.capacity")[0] === undefined);`,
  "an array that a container replaces": `const state = { all: [1] }; Object.assign(state, { all: new Stock([["a", 1]]) });
    state.all.forEach((count) => console.log(count > 1));`,
  "a container that another replaces": `const state = { all: new Cache() }; Object.assign(state, { all: new Stock() });
    console.log(state.all.has("a"));`,
  "a comment that gives the wrong type": `/** @param {{ all: number[] }} state */ const show = (state) => state.all.forEach((count) => console.log(count > 1));
    show({ all: new Stock([["a", 1]]) });`,
  "a choice of classes": `const Kind = process.argv.length < 0 ? Map : Stock; console.log(new Kind().has("a"));`,
  "a library that compares": `import { same } from "generic"; console.log(!same(new Stock(), new Stock()));`,
  "a library's field": `import { memo } from "generic"; const same = (value) => value;
    memo.cache = same(new Stock()); memo.put(); console.log(false);`,
  "a library's callback": `import { render } from "generic"; console.log(render({ setup: () => ({ stock: new Stock() }) }));`,
  "a library with no types": `import { total } from "untyped"; const count = (map) => total(map); console.log(count(new Stock()) > 0);`,
};

test.each(Object.entries(JAVASCRIPT))("JavaScript with %s", async (_, code) => {
  await pruned(projectOf({ "main.js": `${IMPORT}\n${code}` }), "main.js", false, { emit: "js" });
});

const SERIALISE = 'console.log(JSON.stringify(value) === "")';

const TYPESCRIPT = {
  "an event's detail": `const target = new EventTarget();
    target.addEventListener("x", (event) => console.log((event as CustomEvent<ReadonlyMap<string, number>>).detail.has("a")));
    target.dispatchEvent(new CustomEvent("x", { detail: new Stock() }));`,
  "an emitter's payload": `import { EventEmitter } from "node:events"; const bus = new EventEmitter();
    const ask = <K>(map: ReadonlyMap<K, unknown>) => map.keys().next().done === false;
    bus.on("x", (map: ReadonlyMap<unknown, unknown>) => console.log(map.has("a") || ask(map)));
    bus.emit("x", new Stock());`,
  "assigned options": `class Shop { stock!: ReadonlyMap<string, number>; constructor(options: { stock: Stock }) { Object.assign(this, options); } }
    console.log(new Shop({ stock: new Stock() }).stock.has("a"));`,
  "assigned hooks": `const hooks = { onEvict: () => console.log(false) }; const cache = new Cache();
    Object.assign(cache, hooks); cache.set("a", 1).set("b", 2);`,
  "an override that takes more": `class Base { ask(_: Stock) { return true; } }
    class Shop extends Base { override ask(map: ReadonlyMap<string, number>) { return map.has("a"); } }
    const shop: Base = new Shop(); console.log(shop.ask(new Stock()));`,
  "a stand-in that takes anything": `class Log { note(_: Stock) {} }
    const log: Log = { note: (value: unknown) => ${SERIALISE} }; log.note(new Stock());`,
  "a cast to another kind": `const state = { all: new Stock() } as unknown as { all: ReadonlySet<string> };
    console.log(state.all.has("a"));`,
  "a cast to a library's type that it does not fit": `import { fill, type Store } from "generic";
    console.log(fill({ store: new Stock() as unknown as Store }));`,
  "a function that is called on it": `function ask(this: ReadonlyMap<string, number>) { return this.has("a"); } console.log(ask.call(new Stock()));`,
  "a bound argument": `const note = (value: unknown) => ${SERIALISE}; note.bind(null, new Stock())();`,
  "a loop that assigns": `let value: ReadonlyMap<string, number>; for (value of [new Stock()]) ${SERIALISE};`,
  "a decorator": `const noted = (_: unknown, __: unknown) => (value: unknown) => ${SERIALISE};
    class Shop { @noted take(_: Stock) {} } new Shop().take(new Stock());`,
  "a default under a spread": `const ask = (map: Map<string, number>) => map.has("a");
    const open = (options: { map?: Map<string, number> }) => ask({ map: new Stock(), ...options }.map); console.log(open({}));`,
  "a default of a wider type": `const state: { value?: Stock } = { value: new Stock() };
    const { value = new Map() as ReadonlyMap<string, number> } = state; ${SERIALISE};`,
  "a choice of functions": `class A { make() { return new Stock(); } } class B { b = 1; make(): object { return {}; } }
    const value = (new A() as A | B).make(); ${SERIALISE};`,
  "one field that shows it and one that does not": `const stock = new Stock();
    const [{ value }]: { stock: Stock; value: unknown }[] = [{ stock, value: stock }]; ${SERIALISE};`,
  "a generic factory": `const box = <T,>() => ({ value: undefined as T, note() { const { value } = this; ${SERIALISE}; } });
    const made = box<Stock>(); made.value = new Stock(); made.note();`,
  "a static that the base reads": `class Base { static note() { const value = { ...this }; ${SERIALISE}; } }
    class Shop extends Base { static stock = new Stock(); } Shop.note();`,
  "a subclass that the constructor calls": `class Loud extends Stock { override set(key: string, value: number) { console.log(false); return super.set(key, value); } }
    new Loud([["a", 1]]);`,
};

test.each(Object.entries(TYPESCRIPT))("strict TypeScript with %s", async (_, code) => {
  const types = { types: ["node"], typeRoots: [`${ROOT}/node_modules/@types`] };
  const files = { "tsconfig.json": tsconfig({}, types), "main.ts": `${IMPORT}\n${code}` };
  const containers = await pruned(projectOf(files), "main.ts", false);
  expect(containers.map(({ status }) => status).sort()).toEqual(["listed", "unmentioned"]);
});

test.each([[{}], [{ strict: false }]])("a field that starts as null under %j", async (options) => {
  const made = projectOf({
    "tsconfig.json": JSON.stringify({ compilerOptions: options }),
    "main.ts": `${IMPORT}\n${JAVASCRIPT["a field that starts as null"]}`,
  });
  const [{ methods, suspicions }] = await pruned(made, "main.ts", false);
  expect(methods).toEqual(["has", "iterator", "toJSON", "inspect"]);
  expect(suspicions).toMatchObject([
    { file: "main.ts", line: 2, message: expect.stringMatching(/^Stock keeps has, since/) },
    { file: "main.ts", line: 2, message: expect.stringMatching(/its type is lost/) },
  ]);
});

const ASK = 'console.log(stock.has("b") || [...stock].length === 0);';

test.each([
  ["main.js", `import { stock } from "@/store.js"; ${ASK}`, "listed"],
  ["main.js", `import { stock } from "#state"; ${ASK}`, "listed"],
  ["App.vue", `<script setup>\nimport { stock } from "@/store.js"; ${ASK}</script>`, "lost"],
  ["App.vue", `<script setup>\nimport { stock } from "#state"; ${ASK}</script>`, "lost"],
  ["a.html", `<script type="module">\nimport { stock } from "./store.js"; ${ASK}</script>`, "lost"],
  [".storybook/a.js", `\nimport { stock } from "../store.js"; ${ASK}`, "lost"],
])("%s with %s", async (entry, code, status) => {
  const [stock] = await pruned(projectOf({ ...STORE, [entry]: code }), entry, false, {
    emit: "js",
  });
  expect(stock).toMatchObject(
    status === "lost"
      ? { lostAt: { file: entry, line: 2, source: code.split("\n")[1] } }
      : { status },
  );
});

test.each([
  ["@acme/store", { main: "store.js" }, []],
  ["@acme/store", { exports: "./store.js" }, [".", "../app"]],
  ["@acme/store/store.js", {}, []],
  ["@acme/store/store.js", {}, [".", "../app"]],
  ["../store/store.js", {}, []],
])("a package that imports %s, with %j and the projects %j", async (name, manifest, projects) => {
  const made = project({
    "package.json": '{ "workspaces": ["store", "app"] }',
    "store/package.json": JSON.stringify({ name: "@acme/store", ...manifest }),
    "store/jsconfig.json": "{}",
    "store/schemas/a.yaml": SCHEMA,
    "store/store.js": STORE["store.js"],
    "app/jsconfig.json": "{}",
    "app/main.js": `import { stock } from "${name}"; ${ASK}`,
  });
  mkdirSync(made.path("node_modules/@acme"), { recursive: true });
  symlinkSync(made.path("store"), made.path("node_modules/@acme/store"), "junction");
  await pruned(made, "app/main.js", false, {
    cwd: made.path("store"),
    emit: "js",
    project: projects,
  });
});
