import assert from "node:assert";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { format } from "prettier";
import { expect, test } from "vitest";
import { container, range, refusalOf, sourceOf, violations } from "../support/build.ts";

const TERRAIN = { kind: "map", key: { struct: { x: "i32", y: "i32", z: "i32" } }, value: "u16" };

test.each([
  [["get", "set", "has"], 250, 1500],
  [undefined, 1058, 4750],
])(
  "the README's map with the methods %j takes at most %i lines and %i bytes",
  async (methods, lines, bytes) => {
    const source = sourceOf({ containers: { Terrain: { ...TERRAIN, methods } } });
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
