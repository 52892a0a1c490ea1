import { describe, expect, test } from "vitest";
import { range } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const MOST = 60_000;
const IDS = "{ range: [0, 4000000] }";
const TABLES = [
  "kind: set, element: i32, snapshot: true",
  "kind: set, element: i32, order: any",
  "kind: map, key: i32, value: u8, snapshot: true",
  "kind: map, key: i32, value: u8, order: any",
  "kind: map, key: unknown, value: u8",
  `kind: set, element: i32, size: ${MOST + 999}`,
  `kind: map, key: i32, value: u8, size: ${MOST + 999}, evict: least-recently-used`,
  `kind: set, element: ${IDS}, hash: direct`,
  `kind: set, element: ${IDS}, hash: direct, order: any`,
  `kind: map, key: ${IDS}, value: u8, hash: direct, order: any`,
  "kind: multiset, element: i32",
  "kind: multimap, key: i32, value: u8",
  `kind: set, element: i32, size: ${MOST + 999}, storage: shared`,
];

const put = (table, key) => (table.set ? table.set(key, 1) : table.add(key, 1));

describe.each(TABLES)("{ %s }", (definition) => {
  const { C, workOf } = counted(definition);
  const isFixed = /size:/.test(definition);
  const isShared = /shared/.test(definition);
  /** A copy of these takes a fixed capacity or a key space, as untouched memory. */
  const costOf = (act) => workOf(act)[isFixed || /direct/.test(definition) ? "steps" : "all"];

  function holding(size) {
    const table = new C();
    for (let key = 0; key < size; key++) put(table, key * 7);
    return table;
  }

  function survivors() {
    const table = holding(MOST);
    for (let key = 0; key < MOST; key++) if (key % (MOST / 10) !== 0) table.delete(key * 7);
    return table;
  }

  test("the survivors of a large table cost what they are", () => {
    const table = survivors();
    const operations = {
      iterate: () => [...table],
      forEach: () => table.forEach(() => undefined),
      equals: () => table.equals(table),
      stats: () => table.stats(),
      toJSON: () => table.toJSON(),
      toBytes: () => table.toBytes?.(),
      isSubsetOf: () => table.isSubsetOf?.(table),
      clone: () => table.clone(),
      union: () => table.union?.(table),
      intersection: () => table.intersection?.(table),
      difference: () => table.difference?.(table),
    };
    // The first use may also tidy up after the deletions, or take a block for small tables.
    for (const act of Object.values(operations)) act();
    const costly = Object.entries(operations).filter(([, act]) => costOf(act) > MOST / 6);
    expect(costly.map(([name]) => name)).toEqual([]);
  });

  test("clear costs what was added since the last one, and keeps the capacity", () => {
    const table = holding(MOST);
    const { capacity } = table;
    table.clear();
    const work = workOf(() => range(100, (key) => put(table, key).clear()));
    expect(work.all / 100).toBeLessThan(isShared ? 1000 : 30);
    expect(table.capacity).toBe(capacity);
  });

  test("evicting the first key costs the same at any size", () => {
    const churn = (size) => {
      const table = holding(size);
      const { all } = workOf(() => {
        for (let step = 0; step < size * 3; step++) {
          table.delete(table.keys().next().value);
          put(table, (size + step) * 7);
        }
      });
      expect(table.stats().maxProbe).toBeLessThan(100);
      expect([...table.keys()]).toEqual([...table.keys()]);
      return all / size;
    };
    expect(churn(20_000)).toBeLessThan(churn(2000) * 3);
  });

  test("draining from the front is linear", () => {
    const table = holding(20_000);
    const { all } = workOf(() => range(20_000, () => table.delete(table.keys().next().value)));
    expect(all / 20_000).toBeLessThan(50);
  });

  test("many small reservations are linear", () => {
    const table = new C();
    const { steps } = workOf(() => {
      for (let key = 0; key < MOST; key++) {
        if (key % 100 === 0) table.reserve(table.size + 100);
        put(table, key);
      }
    });
    expect(steps / MOST).toBeLessThan(50);
  });
});

test.each([
  ["resize", (array) => array.resize(array.length + 1)],
  ["resize and a view", (array) => [array.resize(array.length + 1), array.columns.x]],
  ["push", (array) => array.push({ x: 1, y: 2 })],
  ["reserve", (array) => [array.reserve(array.length + 1), array.push({ x: 1, y: 2 })]],
  [
    "push and pop",
    (array) => [array.push({ x: 1, y: 2 }), array.push({ x: 1, y: 2 }), array.pop()],
  ],
])("%s grows an array in linear time", (_, grow) => {
  const { C, workOf } = counted(
    "kind: array, element: { struct: { x: i32, y: f32 } }, size: runtime",
  );
  const array = new C();
  expect(workOf(() => range(20_000, () => grow(array))).all / 20_000).toBeLessThan(
    /view/.test(_) ? 40 : 20,
  );
  array.resize(3);
  expect(workOf(() => [array.clone(), array.sort(), [...array], array.clear()]).all).toBeLessThan(
    200,
  );
});

test("an interner's clear costs what it holds", () => {
  const { C, workOf } = counted("kind: interner, element: i32");
  const ids = new C(range(MOST));
  ids.clear();
  expect(workOf(() => [ids.intern(5), [...ids], ids.clear()]).all).toBeLessThan(30);
});

test.each([1, 2, 5])(
  "deleting %i entries from the current one on, in a loop over a cache, is linear",
  (count) => {
    const { C, workOf } = counted(
      "kind: set, element: i32, size: 20000, evict: least-recently-used",
    );
    const cache = new C(range(20_000));
    const { all } = workOf(() => {
      for (const key of cache) if (key % 8 === 3) range(count, (step) => cache.delete(key + step));
    });
    expect([cache.size, all < 20_000 * 10]).toEqual([20_000 - 2500 * count, true]);
  },
);

test.each([
  ["kind: set, element: i32", "add"],
  ["kind: set, element: i32, order: any", "add"],
  ["kind: set, element: i32, order: sorted", "add"],
  ["kind: set, element: i32, methods: [add, reserve, capacity, byteLength]", "add"],
  ["kind: set, element: u8, hash: direct", "add"],
  ["kind: set, element: u8, hash: direct, order: any", "add"],
  ["kind: map, key: unknown, value: u8", "set"],
  ["kind: multiset, element: i32", "add"],
  ["kind: multimap, key: i32, value: u8", "add"],
  ["kind: interner, element: i32", "intern"],
  ["kind: array, element: i32, size: runtime", "push"],
])("reserving the capacity that { %s } has changes nothing", (definition, verb) => {
  const table = new (counted(definition).C)();
  for (let key = 0; key < 100; key++) {
    const before = [table.capacity, table.byteLength];
    table.reserve(table.capacity);
    expect([table.capacity, table.byteLength]).toEqual(before);
    table[verb](...(verb === "push" ? [key] : [key, 1]));
  }
});
