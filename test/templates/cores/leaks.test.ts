import { expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

function bytesInUse() {
  range(3, () => globalThis.gc());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that `act` leaves in use while its result lives. */
function heldBy(act) {
  const before = bytesInUse();
  const result = act();
  return [bytesInUse() - before, result][0];
}

const NOISE = 1_000_000;

test.each(["", ", order: any", ", size: 9", ", size: 9, evict: oldest"])(
  "a finished cursor or iterator of a set%s holds nothing of later changes",
  (options) => {
    const set = new (container(`{ kind: set, element: i32${options} }`))([1]);
    const [cursor, iterator] = [set.cursor(), set.keys()];
    expect([cursor.next(), cursor.next(), [...iterator]]).toEqual([true, false, [1]]);
    const held = heldBy(() => {
      for (let key = 2; key < 300_000; key++) set.add(key).delete(key);
    });
    expect([held < NOISE, cursor.next(), iterator.next().done]).toEqual([true, false, true]);
  },
);

test("a small set that outlives its neighbours keeps 3 KB", () => {
  const C = container("{ kind: set, element: i32 }");
  const held = heldBy(() => range(1000, () => range(300, () => new C([1, 2, 3]))[7]));
  expect(held / 1000).toBeLessThan(3072);
});

test.each(["slices: true", "slices: true, hash: siphash"])(
  "with %s, a huge key leaves nothing",
  (options) => {
    const set = new (container(`{ kind: set, element: string, ${options} }`))(["a"]);
    const bytes = new Uint8Array(4_000_000).fill(97);
    expect(heldBy(() => set.hasSlice(bytes, 0, bytes.length))).toBeLessThan(NOISE);
  },
);

test("the algebra allocates no bit set for an empty operand", () => {
  const Bits = container(
    "{ kind: set, element: { range: [1, 0x10000000] }, hash: direct, order: any }",
  );
  const [empty, one] = [new Bits(), new Bits([5])];
  const methods = ["union", "intersection", "difference", "symmetricDifference"];
  const results = (left, right) => methods.map((method) => [...left[method](right)]);
  expect([results(empty, empty), results(empty, one), results(one, empty)]).toEqual([
    [[], [], [], []],
    [[5], [], [], [5]],
    [[5], [], [5], [5]],
  ]);
  expect([empty.byteLength, empty.intersection(empty).byteLength]).toEqual([0, 0]);
});

test.each(["insertion", "any"])("in %s order, what was reserved is enough under churn", (order) => {
  const C = container(`{ kind: set, element: i32, order: ${order} }`);
  for (const [reserved, size] of [
    [1000, 900],
    [1000, 1000],
    [3, 3],
    [1, 1],
  ]) {
    const set = new C();
    set.reserve(reserved);
    const { capacity } = set;
    for (let key = 0; key < 9000; key++) {
      set.delete(key - size);
      set.add(key);
    }
    expect(set.capacity).toBe(capacity);
  }
});

test("a sorted map keeps no key or value that it no longer holds", async () => {
  const C = container(
    "{ kind: map, key: { type: unknown, identity: { from: ./u, canonical: idOf } }, value: unknown, order: sorted }",
    { idOf: ({ id }) => id },
  );
  const map = new C();
  const watched = range(3000, (at) => {
    const [key, value] = [{ id: (at * 7919) % 3000 }, {}];
    map.set(key, value).set(key, 0);
    return [key.id, new WeakRef(key), new WeakRef(value)];
  });
  for (const id of range(3000)) if (id % 3 > 0) map.delete({ id });
  map.deleteRange({ gte: { id: 1500 } });
  await new Promise((resolve) => setTimeout(resolve));
  bytesInUse();
  const kept = watched.filter(([, key, value]) => key.deref() ?? value.deref());
  expect(kept.map(([id]) => id).sort()).toEqual([...map.keys()].map(({ id }) => id).sort());
  expect(watched.filter(([, , value]) => value.deref())).toEqual([]);
});
