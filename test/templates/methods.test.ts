import assert from "node:assert";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { format as prettyFormat } from "@vitest/pretty-format";
import { transformSync } from "esbuild";
import { format } from "prettier";
import { expect, test } from "vitest";
import { container, range, refusalOf, scriptOf, sourceOf, violations } from "../support/build.ts";
import { DEFINITIONS } from "../support/definitions.ts";
import * as user from "../support/user-code.ts";

const TERRAIN = { kind: "map", key: { struct: { x: "i32", y: "i32", z: "i32" } }, value: "u16" };

const FEW = ["get", "set", "has"];

test.each([
  [TERRAIN.key, FEW, 276, 1700],
  [TERRAIN.key, undefined, 1067, 4775],
  ["string", FEW, 595, 3150],
  [{ struct: { from: "string", to: "string" } }, FEW, 590, 3075],
])(
  "the README's map under %j with the methods %j takes at most %i lines and %i bytes",
  async (key, methods, lines, bytes) => {
    const source = sourceOf({ containers: { Terrain: { ...TERRAIN, key, methods } } });
    const text = await format(`// The banner.\n\n${source}`, {
      parser: "babel-ts",
    });
    const { code } = transformSync(source, { loader: "ts", minify: true, format: "esm" });
    expect(text.split("\n").length - 1).toBeLessThanOrEqual(lines);
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(bytes);
  },
);

test.each([
  ["kind: map, key: u8, value: u8, methods: [gte]", /no member "gte". Did you mean "get"/],
  ["kind: set, element: u8, methods: [toBytes]", /comes with "snapshot: true"/],
  ["kind: set, element: string, methods: [hasSlice]", /comes with "slices: true"/],
  ["kind: array, element: u8, size: 2, methods: [push]", /comes with "size: runtime"/],
  ["kind: set, element: u8, methods: [Symbol.iterator]", /Write "iterator"/],
  ["kind: set, element: u8, entries: [1], methods: [add]", /no member "add"/],
  ["kind: set, element: u8, methods: [has, has]", /twice/],
  ["kind: set, element: u8, methods: []", /one or more/],
])("{ %s } is refused", (definition, message) => {
  expect(refusalOf(`containers: { C: { ${definition} } }`)).toMatch(message);
});

test("without inspect, a container is equal only to itself and cannot be cloned", () => {
  const C = container("{ kind: set, element: u8, methods: [has] }");
  const one = new C([1]);
  expect(() => assert.deepStrictEqual(one, new C([1]))).toThrow();
  expect(one).not.toEqual(new C([1]));
  expect(() => structuredClone(one)).toThrow(/could not be cloned/);
  expect([one.has(1), one.has(2)]).toEqual([true, false]);
});

test("inspect needs no other member", () => {
  const C = container("{ kind: multiset, element: u8, methods: [inspect] }");
  assert.deepStrictEqual(new C([1, 2, 1]), new C([2, 1, 1]));
  expect(() => assert.deepStrictEqual(new C([1]), new C([2]))).toThrow();
  expect(inspect(new C([1, 1]))).toBe("C(2) { 1, 1 }");
});

test("a snapshot opens whatever the list holds", () => {
  const [Writer, Reader] = ["toBytes", "fromBytes, get"].map((methods) =>
    container(`{ kind: map, key: i32, value: u8, snapshot: true, methods: [${methods}] }`),
  );
  expect(Reader.fromBytes(new Writer([[0, 2]]).toBytes()).get(0)).toBe(2);
});

test("what the list cannot observe is not there", () => {
  const sourceWith = (methods) =>
    sourceOf({ containers: { C: { ...TERRAIN, key: "i32", methods } } });
  expect(sourceWith(["set", "keys"])).not.toMatch(/closeGaps/);
  expect(sourceWith(["set", "delete", "clone"])).not.toMatch(/\bera\b/);
  expect(sourceWith(["get", "set", "delete"])).not.toMatch(/\bindex\b/);
});

test.each([
  "i32",
  "u8",
  "u32",
  { enum: ["a", "b", "c"] },
  { tuple: [{ range: [0, 30] }, { range: [-3, 3] }] },
])("with keys of %j in the probed array, each kind conforms", async (key) => {
  const containers = {
    Pairs: {
      kind: "map",
      key,
      value: "f64",
      methods: ["get", "set", "delete", "size", "update", "addTo"],
    },
    Members: { kind: "set", element: key, methods: ["add", "find", "replace", "delete"] },
    Groups: { kind: "multimap", key, value: "u8", methods: ["add", "getAll", "deleteAt"] },
  };
  expect(await violations({ containers }, { runs: 25 })).toEqual({});
});

test("keys in the probed array survive growth and churn", () => {
  const [table, model] = [
    new (container("{ kind: map, key: i32, value: i32, methods: [get, set, delete, size] }"))(),
    new Map(),
  ];
  for (let step = 0; step < 200_000; step++) {
    const key = Math.imul(step, 0x2c1b3c6d) >> 17;
    for (const each of [table, model])
      if (step % 3 === 2) each.delete(key);
      else each.set(key, step);
  }
  expect([table.size, ...range(2 ** 15, (at) => table.get(at - 2 ** 14))]).toEqual([
    model.size,
    ...range(2 ** 15, (at) => model.get(at - 2 ** 14)),
  ]);
});

const STOCK = "kind: map, key: string, value: u8";
const listed = (methods, rest = STOCK) => container(`{ ${rest}, methods: [${methods}] }`);

test.each([
  ["JSON.stringify", "get", (stock) => JSON.stringify({ stock }), "toJSON"],
  ["JSON.stringify", "inspect", (stock) => JSON.stringify({ stock }), "toJSON"],
  ["a snapshot", "get", (stock) => prettyFormat(stock), "toJSON"],
  ["a snapshot", "inspect", (stock) => prettyFormat(stock), "toJSON"],
  ["Array.from", "get", Array.from, "iterator"],
  ["Array.from", "inspect", Array.from, "iterator"],
])("%s of a map that lists only %s names what to list", (_, methods, misread, member) => {
  const attempt = () => misread(new (listed(methods))([["a", 1]]));
  expect(attempt).toThrow(TypeError);
  expect(attempt).toThrow(`C needs "${member}" in its "methods"`);
});

test.each([
  ["for (const entry of stock);", /not iterable/],
  ["new Map(stock)", /not iterable/],
  ["Array.from(stock)", /needs "iterator"/],
  ["new Uint8Array(stock)", /needs "iterator"/],
])("with no iterator, %s throws, in a test runner as outside one", (misread, message) => {
  const source = sourceOf(`containers: { C: { ${STOCK}, methods: [get] } }`);
  const script = `${scriptOf(source, "cjs")}; const stock = new module.exports.C(); ${misread}`;
  expect(() => runInNewContext(script, { module: {} })).toThrow(message);
  expect(() => new Function("module", script)({})).toThrow(message);
});

test("an unlisted onEvict, index and inspect say so", () => {
  const cache = new (listed("get", `${STOCK}, size: 2, evict: oldest`))();
  expect(() => (cache.onEvict = () => 0)).toThrow(/needs "onEvict"/);
  expect(inspect(cache)).toBe('C needs "inspect" in its "methods"');
  const log = new (listed("push", "kind: array, element: u8, size: runtime"))([1]);
  expect(() => log[0]).toThrow(/has no \[index\]: add "get"/);
  expect(() => Array.from(log)).toThrow(/"iterator"/);
  expect(() => log.length).toThrow(/"length"/);
  expect(() => (log.length = 0)).toThrow(/"length"/);
  const constant = listed("has", "kind: set, element: u8, entries: [1]");
  expect(() => JSON.stringify(constant)).toThrow(/"toJSON"/);
});

test.each(DEFINITIONS.map((each) => [JSON.stringify(each), each]))(
  "every unlisted property of %s throws, but for a table's size",
  (_, definition) => {
    const [Whole, Bare] = [undefined, ["constructor"]].map((methods) => {
      const exported = container({ ...definition, methods }, user);
      return typeof exported === "function" ? exported : exported.constructor;
    });
    const sides = [
      [Whole, Bare],
      [Whole.prototype, Object.create(Bare.prototype)],
    ];
    for (const [whole, bare] of sides)
      for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(whole))) {
        if (name === "size" && get && whole !== Whole)
          expect(Object.hasOwn(Bare.prototype, name)).toBe(true);
        else if (get) expect(() => bare[name]).toThrow(`C needs "${name}"`);
        if (set) expect(() => (bare[name] = 5)).toThrow(`C needs "${name}"`);
      }
    for (const name in sides[1][1]) expect.unreachable(name);
  },
);

test.each(["get", "inspect"])("a map that lists only %s has its size and its name", (methods) => {
  const stock = new (listed(methods))([["a", 1]]);
  expect([stock.size, String(stock)]).toEqual([1, "[object C]"]);
  for (const name in stock) expect(name).toMatch(/^\[\[/);
});

test("a list that lacks only inspect makes no other property throw", () => {
  const stock = new (listed("toJSON, iterator, capacity, byteLength"))();
  expect([stock[""], stock.length, inspect(stock)]).toEqual([
    undefined,
    undefined,
    'C needs "inspect" in its "methods"',
  ]);
});

test("the comment of a class with a list promises no more than that", () => {
  expect(sourceOf(`containers: { C: { ${STOCK}, methods: [get] } }`)).not.toMatch(/API of/);
});

test("a class with a list can be compared, and a subclass can have its own length and toJSON", () => {
  const stock = new (listed("get"))();
  expect({ stock }).toEqual({ stock });
  class Counted extends listed("get") {
    constructor() {
      super();
      [this.length, this.toJSON] = [3, () => "mine"];
    }
  }
  expect([new Counted().length, JSON.stringify(new Counted())]).toEqual([3, '"mine"']);
});

test("with inspect and no toJSON, a failed comparison still shows the contents", () => {
  const [one, other] = [1, 2].map((count) => new (listed("inspect"))([["a", count]]));
  expect(() => expect(one).toEqual(other)).toThrow(/'a' => 1 .* to deeply equal .* 'a' => 2/);
});

test("methods: all is the whole class, and a list may hold only the constructor", () => {
  const sourceWith = (rest) => sourceOf(`containers: { C: { ${STOCK}${rest} } }`);
  expect(sourceWith(", methods: all")).toBe(sourceWith(""));
  expect(new (listed("constructor"))([["a", 1]]).get).toBe(undefined);
});

test("the hint for an unknown member names them all", () => {
  expect(refusalOf(`containers: { C: { ${STOCK}, methods: [zzz] } }`)).toMatch(/size, .*inspect\./);
});
