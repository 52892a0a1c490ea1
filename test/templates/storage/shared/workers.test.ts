import { describe, expect, test } from "vitest";
import { container, range } from "../../../support/build.ts";
import { sharedWords, sharing } from "./support.ts";

const wide = { struct: { a: "f64", b: "u32", text: { string: 12 } } };

test.each([
  ["a map", { kind: "map", key: "u8", value: wide, size: 2 }],
  ["an array", { kind: "array", element: wide, size: 2 }],
])("a struct in %s is never read torn", async (_, definition) => {
  const { C, inWorkers } = sharing(definition);
  const torn = await inWorkers(new C(), 3, (table, { index }) => {
    let count = 0;
    for (let step = 1; step < 200_000; step++) {
      if (index === 0) table.set(step & 1, { a: step, b: step, text: String(step) });
      for (const read of step % 50 ? [table.get(step & 1)] : table.values())
        if (read && (read.a !== read.b || Number(read.text) !== read.b)) count++;
    }
    return count;
  });
  expect(torn).toEqual([0, 0, 0]);
});

test("no update of an element is lost", async () => {
  const { C, inWorkers } = sharing({ kind: "array", element: "f64", size: 1 });
  const array = new C();
  await inWorkers(array, 3, (shared) => {
    for (let step = 0; step < 50_000; step++) shared.update(0, (old) => old + 1);
  });
  expect(array.get(0)).toBe(150_000);
});

test.each([
  ["i32", "undefined"],
  ["f64", "(left, right) => right - left"],
])("sorting an array of %s by %s beside a writer loses no write", async (element, compare) => {
  const { C, inWorkers } = sharing({ kind: "array", element, size: 64 });
  const array = new C();
  const task = (shared, { index, done, compare }) => {
    const order = (0, eval)(compare);
    while (index === 1 && Atomics.load(done, 0) === 0) shared.sort(order);
    for (let step = 0; index === 0 && step < 50_000; step++)
      shared.update(step & 63, (old) => old + 1);
    Atomics.store(done, 0, 1);
  };
  await inWorkers(array, 2, task, { done: sharedWords(1), compare });
  expect(array.toArray().reduce((sum, count) => sum + count)).toBe(50_000);
});

test("a write that comes during a sort is sorted too, and a writer that never pauses does not stop it", () => {
  const C = container("{ kind: array, element: i32, size: 3, storage: shared }");
  const [once, always] = [C.of(3, 1, 2), C.of(30, 10, 20)];
  let count = 0;
  once.sort((left, right) => (once.set(1, 9), left - right));
  always.sort((left, right) => (always.update(0, (old) => old + 1), count++, left - right));
  expect([once.toArray(), always.toArray()]).toEqual([
    [2, 3, 9],
    [10, 20, 30 + count],
  ]);
});

test.each([
  { kind: "array", element: "i32", size: 16 },
  { kind: "map", key: "u8", value: "i32", size: 16 },
])(
  "two threads that swap a shared $kind both ways beside a writer lose no write",
  async (definition) => {
    const { C, inWorkers } = sharing(definition);
    const [one, other] = [new C(), new C()];
    const task = (shared, { index, done, handle }) => {
      const second = shared.constructor.attach(handle);
      while (index > 0 && Atomics.load(done, 0) === 0)
        if (index === 1) shared.swap(second);
        else second.swap(shared);
      for (let step = 0; index === 0 && step < 20_000; step++)
        shared.update(step & 15, (old = 0) => old + 1);
      Atomics.store(done, 0, 1);
    };
    await inWorkers(one, 3, task, { done: sharedWords(1), handle: other.handle });
    one.swap(C.attach(structuredClone(one.handle)));
    expect([...one.values(), ...other.values()].reduce((sum, count) => sum + count)).toBe(20_000);
  },
);

test.each(["auto", "siphash"])(
  "with hash %s, each key is claimed once and exactly `size` fit, after any churn",
  async (hash) => {
    const { C, inWorkers } = sharing({ kind: "set", element: "i32", size: 999, hash });
    const set = new C();
    await inWorkers(set, 3, (shared, { index }) => {
      for (let step = 0; step < 60_000; step++) {
        shared.delete((step - 333) * 3 + index);
        shared.add(step * 3 + index);
      }
    });
    expect(() => set.add(-1)).toThrow(/is full/);
    set.clear();
    const claimed = await inWorkers(set, 3, (shared) =>
      Array.from({ length: 999 }, (_, key) => key).filter((key) => shared.tryAdd(key)),
    );
    expect(claimed.flat().sort((left, right) => left - right)).toEqual(range(999));
    expect(range(999).every((key) => set.has(key))).toBe(true);
  },
);

test("iteration during writes sees each untouched entry exactly once", async () => {
  const { C, inWorkers } = sharing({ kind: "set", element: "i32", size: 128 });
  const [, counts] = await inWorkers(new C(range(64)), 2, (set, { index }) => {
    if (index === 1)
      return [
        ...new Set(Array.from({ length: 3000 }, () => [...set].filter((key) => key < 64).length)),
      ];
    for (let step = 100; step < 400_000; step++) set.add(step + 32).delete(step);
  });
  expect(counts).toEqual([64]);
});

test("a callback that throws, or uses the container, leaves no lock held", () => {
  const map = new (container("{ kind: map, key: u8, value: u8, size: 1, storage: shared }"))();
  expect(() => map.update(1, () => JSON.parse("{"))).toThrow(SyntaxError);
  expect(map.update(1, () => map.get(1) ?? 5)).toBe(5);
  expect(() => map.update(2, () => 0)).toThrow(/is full/);
  expect(map.getOrInsertComputed(1, () => 0)).toBe(5);
});

test.each([{ value: "u32" }, { size: 5 }, { hash: "fnv1a" }, { identity: { by: ["a"] } }])(
  "a handle is refused by a schema with %j",
  (change) => {
    const map = {
      kind: "map",
      key: { struct: { a: "u8", b: "u8" } },
      value: "i32",
      size: 4,
      storage: "shared",
    };
    const { handle } = new (container(map))([[{ a: 1, b: 2 }, 3]]);
    expect(container(map).attach(handle).get({ a: 1, b: 2 })).toBe(3);
    expect(() => container({ ...map, ...change }).attach(handle)).toThrow(/of another schema/);
    expect(() => container(map).attach(new ArrayBuffer(handle.byteLength))).toThrow(TypeError);
  },
);

describe("partition", () => {
  test.each([1, 3, 500])("gives %i shares of a map that are disjoint and complete", (count) => {
    const entries = range(100, (key) => [key, -key - 1]);
    const map = new (container("{ kind: map, key: i32, value: i32, size: 100, storage: shared }"))(
      entries,
    );
    expect(
      range(count, (index) => [...map.partition(index, count)])
        .flat()
        .sort(([left], [right]) => left - right),
    ).toEqual(entries);
    expect(() => map.partition(count, count)).toThrow(RangeError);
  });

  test("gives block and cyclic shares of an array", () => {
    const array = new (container("{ kind: array, element: u8, size: 7, storage: shared }"))(
      range(7),
    );
    const shares = (layout) =>
      range(3, (index) => Array.from(array.partition(index, 3, layout), ([, value]) => value));
    expect(shares()).toEqual([
      [0, 1],
      [2, 3],
      [4, 5, 6],
    ]);
    expect(shares("cyclic")).toEqual([
      [0, 3, 6],
      [1, 4],
      [2, 5],
    ]);
  });
});
