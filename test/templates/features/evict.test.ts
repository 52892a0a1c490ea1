import fc from "fast-check";
import { expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

const Cache = container(
  "{ kind: map, key: i32, value: u8, size: runtime, evict: least-recently-used, snapshot: true }",
);

/** What one writes around a `Map`, whose iterators here skip an entry that they have given. */
function modelOf(size) {
  const map = new Map();
  const set = (key, value) => {
    const entry = map.get(key) ?? [key];
    entry[1] = value;
    map.delete(key);
    if (map.set(key, entry).size > size) map.delete(map.keys().next().value);
  };
  const get = (key) => (map.has(key) && set(key, map.get(key)[1]), map.get(key)?.[1]);
  function* entries() {
    const given = new Set();
    for (const entry of map.values()) if (given.size < given.add(entry).size) yield entry;
  }
  return { map, set, get, entries };
}

test("a cache is a Map that deletes and sets again, but for giving each entry once", () => {
  const step = fc.tuple(
    fc.constantFrom(
      "get",
      "get",
      "set",
      "set",
      "set",
      "delete",
      "next",
      "next",
      "cursor",
      "restart",
      "clear",
    ),
    fc.nat(7),
  );
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.array(step, { minLength: 40, maxLength: 80 }),
      (size, steps) => {
        const [cache, model] = [new Cache(size), modelOf(size)];
        const start = () => [cache.entries(), model.entries(), cache.cursor(), model.entries()];
        let walks = start();
        for (const [action, key] of steps) {
          if (action === "get") expect(cache.get(key)).toBe(model.get(key));
          else if (action === "set") for (const each of [cache, model]) each.set(key, key);
          else if (action === "next") expect(walks[0].next()).toEqual(walks[1].next());
          else if (action === "cursor")
            expect(walks[2].next() ? walks[2].key : undefined).toBe(walks[3].next().value?.[0]);
          else if (action === "restart") walks = start();
          else expect(cache[action](key)).toBe(model.map[action](key));
        }
        expect([...cache]).toEqual([...model.entries()]);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("has, peek, tryAdd and iteration are no use, and under oldest nothing is", () => {
  const pairs = range(2, (key) => [key, key]);
  const cache = new Cache(2, pairs);
  expect([cache.has(0), cache.peek(0), cache.tryAdd(0, 9), ...cache.keys()]).toEqual([
    true,
    0,
    false,
    0,
    1,
  ]);
  const window = new (container("{ kind: map, key: i32, value: u8, size: 2, evict: oldest }"))(
    pairs,
  );
  window.set(0, window.get(0) + 5).set(2, 2);
  expect([...window.keys()]).toEqual([1, 2]);
});

test("onEvict runs after the write, for evictions only, and may throw or use the cache", () => {
  const cache = new Cache(1, [[1, 10]]);
  const seen = [];
  cache.onEvict = (value, key) => {
    seen.push([key, value, ...cache.keys()]);
    if (key === 1) cache.set(3, 30);
    else throw new Error("mine");
  };
  expect(() => cache.set(2, 256)).toThrow(RangeError);
  expect(() => cache.set(2, 20)).toThrow("mine");
  cache.set(3, 31).delete(3);
  cache.set(4, 40).clear();
  expect(seen).toEqual([
    [1, 10, 2],
    [2, 20, 3],
  ]);
});

test("memory stays flat and probes short under any churn", () => {
  const cache = new Cache(500);
  const { byteLength } = cache;
  for (let key = 0; key < 200_000; key++) cache.set(key, 1).delete(key - (key % 700));
  expect([cache.byteLength, cache.stats().meanProbe < 2]).toEqual([byteLength, true]);
});

test("a snapshot keeps the order and the size", () => {
  const cache = new Cache(
    3,
    range(2, (key) => [key, key]),
  );
  cache.get(0);
  const opened = Cache.fromBytes(cache.toBytes());
  expect([opened.capacity, ...opened.keys()]).toEqual([3, 1, 0]);
});

test("with size: runtime and no evict, a full table throws", () => {
  const Sized = container("{ kind: set, element: i32, size: runtime }");
  expect(() => new Sized(2, [1, 2, 3])).toThrow(new RangeError("C is full: its size is 2"));
  expect(() => new Sized([1])).toThrow(/the size must be an integer/);
});

test.each([
  ["set", (cache, key, value) => cache.set(key, value + 1)],
  ["get of another key", (cache, key) => cache.get((key + 3) % 5)],
])("a loop that calls %s ends, having given each entry once", (_, use) => {
  const cache = new Cache(
    5,
    range(5, (key) => [key, key]),
  );
  const given = [];
  for (const [key, value] of cache) {
    expect(given.push(key)).toBeLessThanOrEqual(5);
    use(cache, key, value);
  }
  expect(given.sort()).toEqual(range(5));
});

test("a result that a cache cannot hold whole is refused, and one that it can still evicts", () => {
  const Recent = container("{ kind: set, element: u8, size: runtime, evict: oldest, json: true }");
  const recent = new Recent(3, [1, 2, 3]);
  for (const overflow of [
    () => recent.union(new Set([4])),
    () => recent.union(new Recent(9, [4])),
    () => recent.symmetricDifference(new Set([1, 4, 5])),
    () => recent.symmetricDifference(new Set([1, 2, 3, 4, 5, 6, 7])),
    () => Recent.fromJSON([1, 2, 3], 2),
  ])
    expect(overflow).toThrow(RangeError);
  expect([...recent.symmetricDifference(new Set([1, 4])).add(5)]).toEqual([3, 4, 5]);
  expect([...Recent.fromJSON([1, 2], 2).add(3)]).toEqual([2, 3]);
});

test("a read whose clone throws is no use", () => {
  let isBroken = false;
  const clone = (box) => {
    if (isBroken) throw new Error("mine");
    return box;
  };
  const value = { struct: { box: { import: { from: "./user.js", name: "Box", clone: "clone" } } } };
  const Boxes = container(
    { kind: "map", key: "string", value, size: 2, evict: "least-recently-used", slices: true },
    { clone },
  );
  const cache = new Boxes([
    ["a", { box: 1 }],
    ["b", { box: 2 }],
  ]);
  isBroken = true;
  for (const read of [
    () => cache.get("a"),
    () => cache.getOrThrow("a"),
    () => cache.getInto("a", {}),
    () => cache.getSlice("a", 0, 1),
    () => cache.getOrInsertComputed("a", () => ({ box: 3 })),
  ]) {
    expect(read).toThrow("mine");
    expect([...cache.keys()]).toEqual(["a", "b"]);
  }
});

test("a cursor stays on an entry that is used, and leaves one that is replaced by another", () => {
  const C = container("{ kind: map, key: u8, value: u8, size: 3, evict: least-recently-used }");
  const cache = new C([1, 2, 3].map((key) => [key, key]));
  const cursor = cache.cursor();
  cursor.next();
  cache.get(cursor.key);
  cursor.remove();
  expect([cursor.next(), cursor.key, [...cache.keys()]]).toEqual([true, 2, [2, 3]]);
  cache.delete(2);
  cache.set(2, 0);
  expect(() => cursor.key).toThrow(/on no entry/);
});
