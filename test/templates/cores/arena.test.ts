import { describe, expect, test } from "vitest";
import { container, range, refusalOf } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const keyOf = (at) => new Uint8Array(Int32Array.of(at, ...range(at % 5)).buffer);

describe.each([
  "",
  ", size: 600",
  ", size: 500, evict: least-recently-used",
  ", methods: [get, set, delete, byteLength]",
])("a map of bytes%s", (options) => {
  const { C, workOf } = counted(`kind: map, key: bytes, value: i32${options}`);

  test("keeps its memory flat under churn, at a constant cost", () => {
    const table = new C();
    const churn = (from, count) =>
      range(count, (step) => table.set(keyOf(from + step), step).delete(keyOf(from + step - 400)));
    churn(400, 5000);
    const { byteLength } = table;
    expect(workOf(() => churn(5400, 50_000)).all / 50_000).toBeLessThan(150);
    expect(table.byteLength).toBeLessThan(byteLength * 1.1);
    expect(range(400, (step) => table.get(keyOf(55_000 + step)))).toEqual(
      range(400, (step) => 49_600 + step),
    );
  });
});

test("byteLength counts the arena, clear keeps it, and trim gives back what is not in use", () => {
  const set = new (container("{ kind: set, element: bytes }"))(
    range(10, (at) => new Uint8Array(10_000).fill(at)),
  );
  const { byteLength } = set;
  expect(byteLength).toBeGreaterThan(100_000);
  for (const key of [...set].slice(1)) set.delete(key);
  expect(set.clone().byteLength).toBeLessThan(11_000);
  set.clear();
  expect(set.byteLength).toBeGreaterThanOrEqual(byteLength);
  set.trim();
  expect(set.byteLength).toBeLessThan(100);
});

test("a key is handed out with a buffer of its own", () => {
  const [key] = new (container("{ kind: set, element: bytes }"))([
    Buffer.from("abc"),
    Buffer.from("d"),
  ]);
  expect([key.constructor, key.buffer.byteLength]).toEqual([Uint8Array, 3]);
});

test.each([
  ["bytes", Uint8Array],
  ["{ list: i32 }", Int32Array],
])("a callback that changes its %s does not change the key", (type, Typed) => {
  const table = new (container(`{ kind: map, key: ${type}, value: u8 }`))();
  const key = Typed.of(1);
  table.update(key, () => key.fill(2).length);
  table.getOrInsertComputed(key, () => key.fill(3).length);
  expect([...table.keys()].map(([first]) => first)).toEqual([1, 2]);
});

test("a typed array is checked and rounded as a plain one, and comes back plain", () => {
  const set = new (container("{ kind: set, element: { tuple: [f32, u8] } }"))([
    Float64Array.of(0.1, 2),
  ]);
  expect([...set]).toEqual([[Math.fround(0.1), 2]]);
  expect([set.has(Float32Array.of(0.1, 2)), set.has(Float32Array.of(0.1, 2.5))]).toEqual([
    true,
    false,
  ]);
  expect(() => set.add(Int32Array.of(1, 256))).toThrow(RangeError);
  expect(() => set.add(new Set())).toThrow("must be an array, not a Set");
  expect(() => set.add(new DataView(new ArrayBuffer(2)))).toThrow("not a DataView");
});

test("a slice of numbers that is no key is absent to a read and a RangeError to a write", () => {
  for (const type of ["{ list: u8 }", "{ array: u8, size: 2 }"]) {
    const ids = new (container(`{ kind: interner, element: ${type}, slices: true }`))();
    expect([
      ids.internSlice(Int32Array.of(9, 1, 2), 1, 3),
      ids.idOfSlice([1, 2], 0, 2),
      ids.idOfSlice([1, 256], 0, 2),
    ]).toEqual([0, 0, -1]);
    for (const items of [
      [1, 256],
      [1, "2"],
    ])
      expect(() => ids.internSlice(items, 0, 2)).toThrow(RangeError);
    expect(() => ids.hasSlice(new Set(), 0, 0)).toThrow(/source must be .*, not a Set/);
  }
});

test("an unordered pair keeps its first spelling", () => {
  const edges = new (container(
    "{ kind: set, element: { tuple: [u32, u32] }, identity: unordered }",
  ))([
    [2, 1],
    [1, 2],
  ]);
  expect([[...edges], edges.find([1, 2])]).toEqual([[[2, 1]], [2, 1]]);
});

test.each([
  ["{ tuple: [u8, u16] }", /one type/],
  ["{ array: u8, size: 3 }", /for a pair, and this is array of 3/],
  ["{ array: unknown, size: 2 }", /by-value/],
])("%s is no unordered pair", (type, message) => {
  expect(
    refusalOf(`containers: { C: { kind: set, element: ${type}, identity: unordered } }`),
  ).toMatch(message);
});

const LARGE = new Uint8Array(2 ** 21);

test.each([
  ["an eviction", (cache) => range(4, (at) => cache.add(Uint8Array.of(at)))],
  ["a removal", (cache) => cache.delete(LARGE)],
  ["clear", (cache) => cache.clear()],
])("a cache gives back the room of a large key after %s", (_, drop) => {
  const cache = new (container("{ kind: set, element: bytes, size: 4, evict: oldest }"))([LARGE]);
  drop(cache);
  cache.add(Uint8Array.of(9, 9));
  expect([cache.byteLength < 1000, [...cache].at(-1)]).toEqual([true, Uint8Array.of(9, 9)]);
});

test.each(["set", "multiset"])("trim gives it back in a %s of a fixed size", (kind) => {
  const table = new (container(`{ kind: ${kind}, element: bytes, size: 4 }`))([
    LARGE,
    Uint8Array.of(1),
  ]);
  table.delete(LARGE);
  table.trim();
  expect([table.byteLength < 1000, [...table]]).toEqual([true, [Uint8Array.of(1)]]);
});
