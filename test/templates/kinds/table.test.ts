import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

describe.each(["insertion", "any"])("a map in %s order", (order) => {
  const Cells = container(
    `{ kind: map, key: { struct: { x: i32, y: f32 } }, value: u8, order: ${order} }`,
  );
  const Numbers = container(`{ kind: map, key: i32, value: i32, order: ${order} }`);

  test("finds a key by value, rounding f32 on both sides", () => {
    expect(new Cells([[{ x: 1, y: 0.1 }, 7]]).get({ y: 0.1, x: 1 })).toBe(7);
  });

  test("names the container and the field in a refusal, and stays as it was", () => {
    const cells = new Cells([[{ x: 1, y: 1 }, 255]]);
    expect(() => cells.set({ x: "1", y: 0 }, 1)).toThrow(
      new TypeError('C: key.x must be an integer from -2147483648 to 2147483647, not "1"'),
    );
    expect(() => cells.set({ x: 2, y: 0 }, 256)).toThrow(
      new RangeError("C: value must be an integer from 0 to 255, not 256"),
    );
    expect(() => cells.addTo({ x: 1, y: 1 }, 1)).toThrow(RangeError);
    expect([...cells]).toEqual([[{ x: 1, y: 1 }, 255]]);
  });

  test.each([1.5, "1", 2 ** 32 + 1, 1n, true, null, [1]])("does not take %o for 1", (key) => {
    const numbers = new Numbers([[1, 1]]);
    expect([numbers.has(key), numbers.get(key), numbers.delete(key), numbers.size]).toEqual([
      false,
      undefined,
      false,
      1,
    ]);
  });

  test("reads each field once", () => {
    let reads = 0;
    const cells = new Cells().set(
      {
        y: 0,
        get x() {
          return ++reads;
        },
      },
      1,
    );
    expect([reads, cells.has({ x: 1, y: 0 })]).toEqual([1, true]);
  });

  test("keeps its memory flat under churn", () => {
    const numbers = new Numbers(range(1000, (key) => [key, key]));
    const sizes = range(20, (round) => {
      for (let key = round * 10_000; key < (round + 1) * 10_000; key++)
        if (numbers.delete(key)) numbers.set(key + 1000, key);
      return numbers.byteLength;
    });
    expect(numbers.size).toBe(1000);
    expect(sizes.at(-1)).toBe(sizes[0]);
  });

  test.each([1, 7, 1000])("of size %i holds exactly that many, whatever the churn", (size) => {
    const Fixed = container({ kind: "map", key: "i32", value: "i32", size, order });
    const fixed = new Fixed(range(size, (key) => [key, key]));
    const { byteLength } = fixed;
    for (let key = 0; key < 50_000; key++) if (fixed.delete(key)) fixed.set(key + size, key);
    expect(() => fixed.set(-1, 0)).toThrow(new RangeError(`C is full: its size is ${size}`));
    expect([fixed.size, fixed.byteLength]).toEqual([size, byteLength]);
    expect(fixed.stats().meanProbe).toBeLessThan(4);
  });

  test("gives room back on trim", () => {
    const numbers = new Numbers(range(5000, (key) => [key, key]));
    for (let key = 10; key < 5000; key++) numbers.delete(key);
    numbers.trim();
    expect([numbers.capacity, numbers.get(9)]).toEqual([10, 9]);
  });
});

test("an iterator sleeps through deletion, compaction, growth, trim and clear as Map's does", () => {
  const story = (map) => {
    const iterator = map.keys();
    const seen = [];
    const steps = [
      () => range(100, (key) => map.set(key, 0)),
      () => range(90, (key) => map.delete(key)),
      () => map.trim?.(),
      () => map.delete(92) && map.set(92, 0),
      () => range(5000, (key) => map.set(key + 100, 0).delete(key + 97)),
      () => [map.clear(), map.set(-1, 0)],
      () => undefined,
      () => map.set(-2, 0),
    ];
    for (const step of steps) seen.push((step(), iterator.next()));
    return seen;
  };
  expect(story(new (container("{ kind: map, key: i32, value: i32 }"))())).toEqual(story(new Map()));
});

test("iterators inherit what the platform's have", () => {
  const platform = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  expect(
    Object.prototype.isPrototypeOf.call(
      platform,
      new (container("{ kind: set, element: i32 }"))().values(),
    ),
  ).toBe(true);
});

test("with order: any, an addition stops an iterator and deleting its own entry does not", () => {
  const set = new (container("{ kind: set, element: i32, order: any }"))(range(50));
  expect(() => set.forEach((element) => set.add(element + 100))).toThrow(
    /changed during iteration/,
  );
  for (const element of set) set.delete(element);
  expect(set.size).toBe(0);
});

test("set algebra returns the class, and takes a native Set", () => {
  const Words = container("{ kind: set, element: string, identity: case-insensitive }");
  const union = new Words(["Ab"]).union(new Set(["AB", "c"]));
  expect([union instanceof Words, ...union]).toEqual([true, "Ab", "c"]);
  expect(() => union.union(["d"])).toThrow(/must be set-like/);
});

test("console.log and JSON show the contents", () => {
  const Wide = container("{ kind: map, key: u64, value: { bytes: 1 } }");
  expect(JSON.stringify(new Wide([[5n, Uint8Array.of(6)]]))).toBe('[["5",[6]]]');
  const Small = container("{ kind: map, key: { tuple: [u8] }, value: string }");
  expect([inspect(new Small()), inspect(new Small([[[1], "a"]]))]).toEqual([
    "C(0) {}",
    "C(1) { [ 1 ] => 'a' }",
  ]);
  expect(inspect(new Small(range(200, (key) => [[key], ""])))).toMatch(
    /^C\(200\) \{\n {2}\[ 0 \] => '',\n[^]*\n {2}\.\.\. 100 more\n\}$/,
  );
});

test.each([
  ["{ kind: map, key: unknown, value: unknown }", "set"],
  ["{ kind: map, key: { tuple: [unknown] }, value: unknown, order: any }", "set"],
  ["{ kind: multimap, key: unknown, value: unknown }", "add"],
])("%s lets go of what is removed", async (definition, add) => {
  const table = new (container(definition))();
  const wrap = (key) => (definition.includes("tuple") ? [key] : key);
  const held = range(300, () => [new WeakRef({}), new WeakRef({})]);
  for (const [key, value] of held) table[add](wrap(key.deref()), value.deref());
  for (const [key] of held.slice(1)) table.delete(wrap(key.deref()));
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
  expect(held.flat().filter((reference) => reference.deref()).length).toBe(2 * table.size);
});
