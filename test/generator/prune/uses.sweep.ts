import { expect, test } from "vitest";
import { MAP, outcomes, schemaOf, tsconfig } from "./support.ts";

const SEEN = "inspect iterator toJSON";
const READONLY = "entries forEach get has iterator keys size values";
const LOST = "lost";
/** What a library's type parameter keeps, with `more`. */
const probed = (...more) =>
  [...`${SEEN} ${READONLY.replace("iterator ", "")} clone equals`.split(" "), ...more]
    .sort()
    .join(" ");

/** `C` is a map, and `c` is an instance. */
const CASES = [
  ["c.get(1); c['has'](1); c?.size", "get has size"],
  [
    "const { size, has: alias } = c; let get; ({ get } = c);",
    "get has inspect iterator size toJSON",
  ],
  ["for (const _ of c);", "iterator"],
  ["[...c]", "iterator"],
  ["const [first] = c", "iterator"],
  ["function* all() { yield* c; }", "iterator"],
  ["new Map(c); Array.from(c)", "iterator"],
  ["c[Symbol.iterator]()", "iterator"],
  ["C.hash(1); c instanceof C", "hash"],
  ["c", ""],
  ["if ('clear' in c) c.size", "clear size"],
  ["class Mine extends C { override clear() {} mine() { return this.size; } }", "clear size"],
  ["const view: ReadonlyMap<number, number> = c", READONLY],
  ["c satisfies Iterable<unknown>", "iterator"],
  ["const f = <T extends { size: number }>(x: T) => x; f(c).clear()", "clear size"],
  ["interface S { set(k: number, v: number): void } const s: S = c", "set"],
  ["const held: { m: { clear(): void } }[] = [{ m: c }]", "clear"],
  ["const all = new Map<string, { clear(): void }>(); all.set('a', c)", "clear"],
  ["const all: Map<string, C> = new Map(); all.get('a')?.trim()", "trim"],
  ["[c].forEach((x: { trim(): void }) => x)", "trim"],
  ["async function f(): Promise<{ trim(): void }> { return c; }", "trim"],
  ["function f(other: { trim(): void }) { return Math.random() ? c : other; }", "trim"],
  ["function f(other: { trim(): void }) { return [c, other]; }", "trim"],
  ["function f(...all: { trim(): void }[]) {} f(...[c])", "trim"],
  ["class Box<T> { value?: T; show() { console.log(this.value); } } new Box<C>().value = c", SEEN],
  ["class A { m?: { trim(): void } } class B extends A { override m = c; }", "trim"],
  ["function dump<T>(x: T[]) { JSON.stringify(x); } dump([c])", SEEN],
  ["type G = C['get']; type P = Pick<C, 'has'>; type S = typeof c.size", "get has size"],
  [
    "Object.freeze(c).clear(); c.get.bind(c); [1].forEach(c.delete, c)",
    `clear delete forEach get ${SEEN}`,
  ],
  ["JSON.stringify({ deep: [c] })", SEEN],
  ["[c].forEach(console.log)", `forEach ${SEEN}`],
  ["expect(c).toHaveProperty('size')", "inspect iterator size toJSON"],
  ["expect(1).toEqual([c])", "get has inspect iterator size toJSON"],
  ["(c as any).get(1)", `get ${SEEN}`],
  ["function f(x: unknown) {} f({ c })", SEEN],
  ["function f(name: 'get' | 'has') { c[name](1); }", "get has"],
  ["const list: any[] = []; list.push(c)", SEEN],
  ["function f<T>(x: T) { return x as any; } f(c)", SEEN],
  [
    "function f(m: { stats(): unknown }) { return m as any; } f(c)",
    "inspect iterator stats toJSON",
  ],
  ["function f(x: C): void; function f(x: any) {} f(c)", SEEN],
  ["function f(x: C) { arguments[0].clear(); }", `clear ${SEEN}`],
  [
    "interface H { c: C } declare const h: H; for (const x of Object.values(h)) x.trim()",
    `${SEEN} trim values`,
  ],
  ["const raw = new Map(); const all: Map<string, C> = raw", SEEN],
  ["const make: Function = () => c", SEEN],
  ["new (c.constructor as any)()", SEEN],
  ["Reflect.get(c, String(1))", LOST],
  [
    "const mix = <T extends new (...a: any[]) => { size: number }>(B: T) => class extends B { clear() {} }; mix(C)",
    "clear inspect iterator size toJSON",
  ],
  [
    "function f(m: Map<number, number>) {} f(c as never)",
    "clear delete entries forEach get has inspect iterator keys set size toJSON values",
  ],
  ["function each(visit: any) { [c].forEach(visit); }", `forEach ${SEEN}`],
  ["throw c", SEEN],
  ["const vague: object = c", SEEN],
  ["const same = <T extends object>(x: T) => x; same(c).size", "size"],
  ["unseen(c)", LOST],
  ["c.has(1); new Map<string, string>().delete(''); [1].forEach(String); 'a'.at(0)", "has"],
  ["class Other { clear() {} } new Other().clear(); const row = { size: 1 }; row.size", ""],
  ["declare const other: ReadonlyMap<number, number>; other.keys()", "keys"],
  ["declare const loose: any; loose.trim(); loose[String(1)]; console.log(loose)", "trim"],
  ["abstract class Store { abstract trim(): void; } const store: Store = c", "trim"],
  ["function f<K, V>(map: ReadonlyMap<K, V>) {} f(c)", READONLY],
  ["function f<K>(map: Iterable<K>) { console.log(map); } f(c)", SEEN],
  ["class Model { save() { JSON.stringify(this); } } class Shop extends Model { c = c; }", SEEN],
  ["const list = c as unknown as number[]", SEEN],
  ["(c as any)[String(1)]()", LOST],
  ["(c as unknown as Record<string, () => void>)[String(1)]()", LOST],
  ["function f(name: string) { (c as any)[name] }", LOST],
  ["hold(c, 'stats')", probed("stats")],
  ["hold({ c }, 'c.capacity')", probed("capacity")],
  ["hold(c, String(1))", LOST],
  ["memo(() => c, [c])", probed()],
  ["total(c)", "iterator"],
  ["total({ map: c })", READONLY],
  ["total({ map: c, more: c })", LOST],
  ["total({ map: c as any })", LOST],
  ["emit(c)", LOST],
  ["function f(x: any) { emit(x); } f(c)", LOST],
  ["const { go } = await import('untyped'); go(c)", LOST],
  ["function f(a: any, b: any) { a.union(b); } f(1, c)", "has inspect iterator keys size toJSON"],
  [
    "interface Shelf { trim(): void; clear(): void } declare const shelf: Shelf; shelf.trim()",
    "clear trim",
  ],
  ["const f = (all: Readonly<C>, some: Omit<C, 'set'>) => all.has(1); f(c, c)", "has set"],
  ["async function a() { return c; } async function b() { return a(); } (await b()).has(1)", "has"],
  ["function f({ m = new C() }: { m?: C }) { m.has(1); } f({ ...{ m: c } })", "has"],
  [
    "interface A { c: C; next?: A } interface B { c: C; next?: B } const a: A = { c }; const b: B = a",
    "",
  ],
  ["type A = { is: 1; x: C } | { is: 2; x: unknown }; const a: A = { is: 1, x: c }", ""],
  ["globalThis.held = c", LOST],
  ["eval('c.trim()')", LOST],
];

const LIBRARY = `
  export declare function expect<T>(actual: T): { toHaveProperty(name: string): void; toEqual<E>(other: E): void };
  export declare function emit(...values: any[]): void;
  export declare function hold<T>(value: T, path?: string): T;
  export declare function memo<T>(make: T | (() => T), since?: readonly unknown[]): T;
  export declare function total(options: { map: ReadonlyMap<number, number>; more?: unknown } | Iterable<unknown>): void;`;

test.each(CASES)("%s needs %j", async (code, list) => {
  const found = await outcomes({
    "tsconfig.json": tsconfig({}, { lib: ["es2022"] }),
    "node_modules/library/index.d.ts": LIBRARY,
    "unseen.d.ts": `declare function unseen(map: Iterable<unknown>): void;
      declare module "untyped";`,
    "schemas/a.yaml": schemaOf({ C: MAP }),
    "main.ts": `import { C } from "./generated/a.js";
      import { expect, emit, hold, memo, total } from "library";
      const c = new C(); ${code};`,
  });
  expect(found.C).toBe(list);
});

test("a container that a weighing function is given stays whole", async () => {
  const weight = "weight: { from: ../main.js, name: weigh, max: 9 }";
  const found = await outcomes({
    "schemas/a.yaml": schemaOf({
      Inner: MAP,
      Outer: `{ kind: map, key: u8, value: Inner, size: 2, evict: oldest, ttl: 1s, ${weight} }`,
    }),
    "main.ts": `import { Outer } from "./generated/a.js";
      export const weigh = (value: { size: number }) => value.size;
      Object.assign(new Outer(), { ttl: 5 }).onEvict = () => 0;`,
  });
  expect(found).toEqual({
    Inner: LOST,
    Outer: "inspect iterator maxWeight onEvict size toJSON ttl",
  });
});

test("it follows re-exports, fields, nesting, constants and references", async () => {
  expect(
    await outcomes({
      "tsconfig.json": '{ "files": [], "references": [{ "path": "app" }] }',
      "app/tsconfig.json": tsconfig(
        { references: [{ path: "../generated" }] },
        { composite: true, paths: { core: ["../built/index.d.ts"] } },
      ),
      "generated/tsconfig.json": tsconfig({}, { composite: true, outDir: "../built" }),
      "generated/index.ts": 'export { Outer as Groups, Units, Idle, Kept } from "./a.js";',
      "app/main.ts": `import * as core from "core";
        class App { readonly #groups = new core.Groups(); run() { this.#groups.get(1)?.add(2); } }
        core.Units.has(1); new core.Kept().has(1);`,
      "schemas/a.yaml": schemaOf({
        Inner: "{ kind: set, element: u8, methods: [clear] }",
        Outer: "{ kind: map, key: u8, value: Inner }",
        Units: "{ kind: set, element: u8, entries: [1] }",
        Idle: MAP,
        Kept: "{ kind: set, element: u8, methods: all }",
      }),
    }),
  ).toEqual({ Inner: "add", Outer: "get", Units: "has", Idle: "unmentioned", Kept: "all" });
});

test.each([
  ["js", 'import { A, B, C, D } from "./generated/a.js"; import assert from "node:assert";'],
  ["cjs", 'const { A, B, C, D } = require("./generated/a.cjs"), assert = require("node:assert");'],
])("it reads plain JavaScript with --emit %s", async (emit, imports) => {
  const files = {
    [`main.${emit}`]: `${imports}
      class App { constructor() { this.a = new A(); } run() { this.a.clear(); } }
      function untyped(map) { return map.size; }
      /** @param {C} map */ function typed(map) { return map.size; }
      untyped(new B()); typed(new C()); assert.deepStrictEqual(new D(), new D());`,
    "schemas/a.yaml": schemaOf({ A: MAP, B: MAP, C: MAP, D: MAP }),
  };
  const untyped = "inspect iterator size toJSON";
  expect(await outcomes(files, { emit })).toEqual({
    A: "clear size",
    B: `clear ${untyped}`,
    C: "size",
    D: untyped,
  });
});

test("a computed import hides only what it may name", async () => {
  const found = await outcomes({
    "schemas/a.yaml": schemaOf({ A: MAP }),
    "schemas/deep/b.yaml": schemaOf({ B: MAP }),
    "main.ts": `export const load = (name: string) => [import(name), import("./deep/" + name)];
      export const make = (loaded: any) => [new loaded.A(), new loaded.B()];`,
  });
  expect(found).toEqual({ A: "", B: SEEN });
});

test("it follows the attributes and the children of JSX", async () => {
  const found = await outcomes({
    "schemas/a.yaml": schemaOf({ A: MAP, B: MAP, C: MAP, D: MAP }),
    "main.tsx": `import { A, B, C, D } from "./generated/a.js";
      const View = (props: { map: { clear(): void } }) => <div id="a">{new C()}</div>;
      const Loose = (props: any) => <View map={new A()} />;
      [<View {...{ map: new B() }} />, <Loose map={new D()} />];`,
  });
  expect(found).toEqual({ A: "clear", B: "clear", C: `clear ${SEEN}`, D: `clear ${SEEN}` });
});

test("what a component or an untyped require can reach stays whole", async () => {
  expect(
    await outcomes({
      "store.ts": 'import { A } from "./generated/a.js"; export const a = new A();',
      "App.vue": '<script setup>import { a } from "./store";</script>',
      "old.ts": 'declare const require: any; require("./generated/b.js");',
      "schemas/a.yaml": schemaOf({ A: MAP }),
      "schemas/b.yaml": schemaOf({ B: MAP }),
    }),
  ).toEqual({ A: LOST, B: LOST });
});

test.each([
  ["<p>{{ stock.size }}</p>", LOST],
  ['<li *ngFor="let key of stock.keys()"></li>', LOST],
  ["@if (stock.has(1)) { <hr> }", LOST],
  ['<style>@media (width < 9em) { a { top: 0 } }</style><p class="stock"></p>', SEEN],
])("beside the page %s, a decorated class's container is %j", async (page, A) => {
  const files = {
    "schemas/a.yaml": schemaOf({ A: MAP }),
    "view.html": page,
    "view.ts": `import { A } from "./generated/a.js";
      const component = (..._: unknown[]) => {}; @component class View { stock = new A(); }`,
  };
  expect(await outcomes(files)).toEqual({ A });
});

const EXPORTING = {
  "schemas/a.yaml": schemaOf({ Public: MAP, Private: MAP }),
  "src/index.ts": 'export { make } from "./store/index.js";',
  "src/store/index.ts": `import { Private, Public } from "../../generated/a.js";
    new Private().has(1); export const make = (): { all: Public[] } => ({ all: [new Public()] });`,
};

test.each([
  [{ main: "src/index.ts" }, LOST, "has"],
  [{ main: "./dist/index.js" }, LOST, "has"],
  [{ module: "lib/esm/store" }, LOST, "has"],
  [{ exports: { ".": { import: { default: "./dist/index.mjs" } } } }, LOST, "has"],
  [{ exports: { "./*": "./dist/generated/*.js" } }, LOST, LOST],
  [{ main: "dist/bundle.min.js" }, LOST, LOST],
  [{ exports: { "./style.css": "./dist/style.css" }, bin: "src/index.ts" }, "", "has"],
  [{ main: "other.js" }, "", "has"],
])("a package with %j leaves %j and %j", async (manifest, Public, Private) => {
  const files = { ...EXPORTING, "package.json": JSON.stringify(manifest) };
  expect(await outcomes(files)).toEqual({ Public, Private });
});

test.each([
  ["module.exports = { a: new A() };", LOST],
  ["exports.make = () => new A();", LOST],
  ["new A().has(1);", "has"],
])("a CommonJS entry with %s leaves %j", async (code, A) => {
  const files = {
    "package.json": '{ "main": "index.js" }',
    "schemas/a.yaml": schemaOf({ A: MAP }),
    "index.js": `const { A } = require("./generated/a.cjs"); ${code}`,
  };
  expect(await outcomes(files, { emit: "cjs" })).toEqual({ A });
});

test("files that cannot reach a container leave its list alone", async () => {
  expect(
    await outcomes({
      "package.json": '{ "main": "index.js", "devDependencies": { "vite": "^8.0.0" } }',
      "tsconfig.json": tsconfig({ include: ["src"] }),
      "schemas/a.yaml": schemaOf({ A: MAP }),
      "src/store.ts": 'import { A } from "../generated/a.js"; export const stock = new A();',
      "src/main.ts": 'import { stock } from "./store.js"; import "./App.vue"; stock.has(1);',
      "src/App.vue": '<script setup>import { ref } from "vite";</script>',
      "index.html": '<h1>stock</h1><script type="module" src="/src/main.ts"></script>',
      "vite.config.js": 'import { defineConfig } from "vite"; import "node:fs";',
      "dist/src/main.js": 'import { stock } from "./store.js"; stock.clear();',
      "dist/src/store.js": 'import { A } from "../generated/a.js"; export const stock = new A();',
    }),
  ).toEqual({ A: "has" });
});
