import { expect, test } from "vitest";
import { prune } from "../../../generator/index.ts";
import { project } from "../../support/project.ts";

const SEEN = "inspect iterator toJSON";
const READONLY = "entries forEach get has iterator keys size values";
const LOST = "lost";

/** Each has a map of its own, which it calls `C`, and `c` is an instance. */
const CASES = [
  ["c.get(1); c['has'](1); c?.size", "get has size"],
  ["const { size, has: alias } = c; let get; ({ get } = c);", "get has size"],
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
  ["Object.freeze(c).clear(); c.get.bind(c); [1].forEach(c.delete, c)", "clear delete get"],
  ["JSON.stringify({ deep: [c] })", SEEN],
  ["[c].forEach(console.log)", SEEN],
  ["expect(c).toHaveProperty('size')", "inspect iterator size toJSON"],
  ["expect(1).toEqual([c])", "get has inspect iterator size toJSON"],
  ["(c as any).get(1)", LOST],
  ["function f(x: unknown) {} f({ c })", LOST],
  ["function f(name: 'get' | 'has') { c[name](1); }", LOST],
  ["const list: any[] = []; list.push(c)", LOST],
  ["function f<T>(x: T) { return x as any; } f(c)", LOST],
  ["function f(m: { stats(): unknown }) { return m as any; } f(c)", LOST],
  ["function f(x: C): void; function f(x: any) {} f(c)", LOST],
  ["function f(x: C) { arguments[0].clear(); }", LOST],
  ["interface H { c: C } declare const h: H; for (const x of Object.values(h)) x.trim()", LOST],
  ["const raw = new Map(); const all: Map<string, C> = raw", LOST],
  ["const make: Function = () => c", LOST],
  ["new (c.constructor as any)()", LOST],
  ["Reflect.get(c, String(1))", LOST],
  [
    "const mix = <T extends new (...a: any[]) => { size: number }>(B: T) => class extends B { clear() {} }; mix(C)",
    "clear size",
  ],
  ["function f(m: Map<number, number>) {} f(c as never)", LOST],
  ["function each(visit: any) { [c].forEach(visit); }", LOST],
  ["throw c", LOST],
  ["const vague: object = c", LOST],
  ["const same = <T extends object>(x: T) => x; same(c).size", "size"],
  ["unseen(c)", LOST],
];

const LIBRARY = `
  export declare function expect<T>(actual: T): { toHaveProperty(name: string): void; toEqual<E>(other: E): void };
  export declare function emit(...values: any[]): void;
  export declare function on(listener: (...values: any[]) => void): void;`;

const outcomeOf = ({ status, methods }) =>
  status === "listed" ? methods.toSorted().join(" ") : status;

const outcomes = async (files, options = {}) =>
  Object.fromEntries(
    (await prune({ cwd: project(files).cwd, check: true, ...options })).containers.map((each) => [
      each.name,
      outcomeOf(each),
    ]),
  );

const MAP = "{ kind: map, key: u8, value: u8 }";
const schemaOf = (containers) =>
  `containers:\n${Object.entries(containers)
    .map(([name, definition]) => `  ${name}: ${definition}\n`)
    .join("")}`;

const tsconfig = (more = {}, options = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, target: "es2022", module: "nodenext", ...options },
    ...more,
  });

test("each use of a container asks for what it needs", async () => {
  const found = await outcomes({
    "tsconfig.json": tsconfig(),
    "node_modules/library/index.d.ts": LIBRARY,
    "unseen.d.ts": "declare function unseen(map: { size: number }): void;",
    "schemas/a.yaml": schemaOf(Object.fromEntries(CASES.map((_, at) => [`C${at}`, MAP]))),
    ...Object.fromEntries(
      CASES.map(([code], at) => [
        `case${at}.ts`,
        `import { C${at} as C } from "./generated/a.js";
        import { expect } from "library";
        const c = new C(); ${code};`,
      ]),
    ),
  });
  expect(CASES.map(([code], at) => [code, found[`C${at}`]])).toEqual(CASES);
});

test("a container that a library may hand back needs what is asked of any `any`", async () => {
  const found = await outcomes({
    "node_modules/library/index.d.ts": LIBRARY,
    "schemas/a.yaml": schemaOf({ Lent: MAP, Shown: MAP }),
    "main.ts": `import { Lent, Shown } from "./generated/a.js"; import { emit, on } from "library";
      emit(new Lent()); console.log(new Shown()); on((x) => x.clear()); on((x: { trim(): void }) => x);`,
  });
  expect(found).toEqual({ Lent: "clear inspect iterator toJSON trim", Shown: SEEN });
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
  expect(found).toEqual({ Inner: LOST, Outer: "onEvict ttl" });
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
  expect(await outcomes(files, { emit })).toEqual({ A: "clear", B: LOST, C: "size", D: SEEN });
});

test("a computed import loses only what it may name", async () => {
  const found = await outcomes({
    "schemas/a.yaml": schemaOf({ A: MAP }),
    "schemas/deep/b.yaml": schemaOf({ B: MAP }),
    "main.ts": "export const load = (name: string) => [import(name), import(`./deep/${name}.js`)];",
  });
  expect(found).toEqual({ A: "unmentioned", B: LOST });
});

test("it follows the attributes and the children of JSX", async () => {
  const found = await outcomes({
    "schemas/a.yaml": schemaOf({ A: MAP, B: MAP, C: MAP, D: MAP }),
    "main.tsx": `import { A, B, C, D } from "./generated/a.js";
      const View = (props: { map: { clear(): void } }) => <div id="a">{new C()}</div>;
      const Loose = (props: any) => <View map={new A()} />;
      [<View {...{ map: new B() }} />, <Loose map={new D()} />];`,
  });
  expect(found).toEqual({ A: "clear", B: "clear", C: SEEN, D: LOST });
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
