import assert from "node:assert";
import { expect, test } from "vitest";
import { Dice } from "../../../generator/conformance/inputs/dice.ts";
import { build, container, range, refusalOf, sourceOf, violations } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const READING = "{ struct: { series: i32, time: i32 } }";
const Series = container(
  `{ kind: map, key: ${READING}, value: i32, order: sorted, snapshot: true }`,
);
const Numbers = container("{ kind: set, element: i32, order: sorted }");

const withCanonical = (form) =>
  container(
    "{ kind: set, element: i32, identity: { canonical: form, from: ./u }, order: sorted }",
    { form },
  );

test.each([1, 2, 3])("four levels grow and drain under live iterators, with seed %i", (seed) => {
  const dice = new Dice(seed);
  const [set, isThere] = [new Numbers(), new Uint8Array(120_000)];
  const walkers = [1, -1].map((step) => ({ step, iterator: undefined, last: 0 }));
  const wrong = [];
  for (const adding of [9, 5, 1, 8]) {
    for (let turn = 0; turn < 90_000; turn++) {
      const key = dice.below(isThere.length);
      if (dice.below(10) < adding) isThere[key] = Number(Boolean(set.add(key)));
      else if (dice.oneIn(300)) {
        const end = key + dice.below(adding === 1 ? 9000 : 90);
        const count = isThere.subarray(key, end).reduce((sum, flag) => sum + flag, 0);
        if (set.deleteRange({ gte: key, lt: end }) !== count) wrong.push(["deleteRange", key]);
        isThere.fill(0, key, end);
      } else isThere[key] &= Number(!set.delete(key));
      const walker = walkers[turn % 64];
      if (!walker) continue;
      if (!walker.iterator) {
        walker.iterator = set.range(walker.step > 0 ? { gt: key } : { lt: key, reverse: true });
        walker.last = key;
      }
      do walker.last += walker.step;
      while (isThere[walker.last] === 0);
      const { done, value } = walker.iterator.next();
      if (value !== (isThere[walker.last] && walker.last)) wrong.push(["step", walker.last]);
      if (done || dice.oneIn(200)) walker.iterator = undefined;
    }
    const keys = range(isThere.length).filter((key) => isThere[key]);
    assert.deepStrictEqual([...set], keys);
    wrong.push(...keys.filter((key, rank) => set.rank(key) !== rank || set.at(rank) !== key));
    // Three levels hold 31³ keys at most.
    if (adding === 9) expect(set.size).toBeGreaterThan(31 ** 3);
  }
  expect(wrong).toEqual([]);
});

test("verify reaches the third level", async () => {
  const schema = "containers: { C: { kind: set, element: i32, order: sorted } }";
  const source = sourceOf(schema).replace(
    "tree.height++;",
    "if (++tree.height > 1) tree.height = 1;",
  );
  expect(await violations(schema)).toEqual({});
  expect(await violations(schema, { source, runs: 1 })).toHaveProperty("C");
});

test("leading fields stand for every key that starts so", () => {
  const map = new Series(range(3000, (at) => [{ series: at % 6, time: at }, at]));
  const third = { gte: { series: 3 }, lte: { series: 3 } };
  expect([...map.range(third)].map(([, at]) => at)).toEqual(range(500, (at) => at * 6 + 3));
  expect([map.countRange(third), map.rank({ series: 3 })]).toEqual([500, 1500]);
  expect(
    ["floor", "ceiling", "lower", "higher"].map((name) => map[name]({ series: 3 })[1]),
  ).toEqual([2997, 3, 2996, 4]);
  expect(map.floor({ series: 3, time: 9.5 })).toEqual([{ series: 3, time: 9 }, 9]);
  expect(map.countRange({ gt: { series: 4 }, lt: { series: 2 } })).toBe(0);
  expect([map.deleteRange(third), map.size]).toEqual([500, 2500]);
});

test("a whole key whose last field is absent stands for itself", () => {
  const C = container(
    "{ kind: set, element: { struct: { a: u8, b: { optional: u8 } } }, order: sorted }",
  );
  const set = new C([{ a: 1, b: 0 }, { a: 1 }]);
  expect([set.floor({ a: 1 }), set.higher({ a: 1 })]).toEqual([{ a: 1 }, { a: 1, b: 0 }]);
});

test.each([
  [{ gte: { time: 1 } }, /bound.series must be a number, not undefined/],
  [{ gte: { seris: 1 } }, /takes only series, time, not "seris"/],
  [{ gte: { series: 1, tmie: 1 } }, /takes only series, time, not "tmie"/],
  [{ gte: { series: undefined } }, /bound.series must be a number, not undefined/],
  [{ lte: new Date(0) }, /C: bound must be a whole key, or a plain object .*, not a Date/],
  [{ lte: [] }, /plain object .*, not an Array/],
  [{ lte: Promise.resolve() }, /plain object .*, not a Promise/],
  [{ lte: Object.create(Object.create({})) }, /plain object/],
  [{ gte: { series: "1" } }, /bound.series must be a number/],
  [{ gte: 3 }, /bound must be an object/],
  [{ gt: {}, gte: {} }, /gt or gte, not both/],
  [{ lt: {}, lte: {} }, /lt or lte, not both/],
  [{ from: {} }, /take gt, gte, lt, lte, prefix and reverse, not "from"/],
  [{ reverse: 1 }, /reverse must be a boolean/],
  [[], /must be an object, not an Array/],
])("the bounds %j are a TypeError at once, and delete nothing", (bounds, message) => {
  const map = new Series([[{ series: 1, time: 1 }, 1]]);
  for (const method of ["range", "countRange", "deleteRange"])
    expect(() => map[method](bounds)).toThrow(
      expect.objectContaining({ name: "TypeError", message: expect.stringMatching(message) }),
    );
  expect(map.size).toBe(1);
});

test("an iterator keeps its own copy of its bounds and of its last key", () => {
  const C = container("{ kind: set, element: { bytes: 40 }, order: sorted }");
  const bytes = (value) => new Uint8Array(40).fill(value);
  const [set, end] = [new C([2, 4, 6, 8].map(bytes)), bytes(7)];
  const iterator = set.range({ lt: end });
  iterator.next();
  end.fill(0);
  set.add(bytes(0)).add(bytes(1));
  expect([...iterator]).toEqual([4, 6].map(bytes));
});

test.each([
  ["rising", (at) => ({ series: 0, time: at })],
  ["falling", (at) => ({ series: 0, time: -at })],
  ["rising in each of ten series", (at) => ({ series: at % 10, time: at })],
])("keys that are %s fill their nodes", (_, keyAt) => {
  const map = new Series(range(50_000, (at) => [keyAt(at), at]));
  // A clone has just the nodes that are in use.
  expect(map.clone().byteLength / map.size).toBeLessThan(12 * 1.25);
});

test("a sliding window keeps its memory, and trim gives back what a drained tree had", () => {
  const set = new Numbers(range(5000));
  const slide = (from) => {
    for (let key = from; key < from + 100_000; key++) set.add(key).popFirst();
    return set.byteLength;
  };
  expect(slide(5000)).toBe(slide(105_000));
  set.deleteRange({ gt: set.first() });
  set.trim();
  expect([[...set], set.byteLength < 100]).toEqual([[200_000], true]);
});

test("what is reserved is enough for keys in any order", () => {
  const [set, dice] = [new Numbers(), new Dice(1)];
  set.reserve(20_000);
  const { capacity } = set;
  while (set.size < capacity) set.add(dice.below(1e9));
  expect([capacity >= 20_000, set.capacity]).toEqual([true, capacity]);
});

test("sorted input costs the same few steps for each key", () => {
  const { C, workOf } = counted("kind: set, element: i32, order: sorted");
  const stepsFor = (keys) => workOf(() => new C(keys)).steps / keys.length;
  const rising = stepsFor(range(50_000));
  expect(rising).toBeLessThan(stepsFor(range(5000)) * 1.2);
  expect(rising).toBeLessThan(stepsFor(range(50_000, (at) => (at * 7919) % 50_000)) / 2);
});

test("a canonical function that throws changes nothing, whenever it does", () => {
  let callsLeft = 0;
  const C = withCanonical((key) => {
    if (callsLeft-- === 0) throw new Error("no form");
    return key;
  });
  const set = new C();
  expect(() => set.add(1)).toThrow("no form");
  const expected = new Set();
  const attempt = (calls, change) => {
    callsLeft = calls;
    try {
      change();
      return true;
    } catch {
      return false;
    }
  };
  for (const at of range(6000)) {
    const key = (at * 7919) % 6000;
    if (attempt(at % 5, () => set.add(key))) expected.add(key);
    if (at % 100 === 0 && attempt(at % 7, () => set.deleteRange({ gte: key, lt: key + 150 })))
      for (const gone of range(150)) expected.delete(key + gone);
  }
  expect([...set]).toEqual([...expected].sort((left, right) => left - right));
});

test("a snapshot opens across orders", () => {
  const Hashed = container(`{ kind: map, key: ${READING}, value: i32, snapshot: true }`);
  const hashed = new Hashed(range(2000, (at) => [{ series: at % 7, time: -at }, at]));
  const tree = Series.fromBytes(hashed.toBytes());
  expect(tree.first()).toEqual([{ series: 0, time: -1995 }, 1995]);
  expect(Hashed.fromBytes(tree.toBytes()).equals(hashed)).toBe(true);
});

test("it has no hash, and keeps counts only for a list that asks for ranks", () => {
  const listing = (methods) =>
    sourceOf({ containers: { C: { kind: "set", element: "i32", order: "sorted", methods } } });
  expect(["hash" in Numbers, "stats" in Numbers.prototype]).toEqual([false, false]);
  expect(listing(["add", "floor", "range", "deleteRange"])).not.toMatch(/weights/);
  expect(listing(["add", "rank"])).toMatch(/weights/);
  expect(listing(["add", "first"])).not.toMatch(/merge|Bounds|TreeWalk/);
});

test("a named type's hash is no obstacle", () => {
  const { C } = build(`
    types: { Cell: { struct: { x: { range: [-9, 9] }, y: { range: [0, 9] } }, hash: murmur3 } }
    containers: { C: { kind: set, element: Cell, order: sorted } }`);
  expect(
    new C([
      { x: 1, y: 0 },
      { x: -1, y: 5 },
    ]).floor({ x: 0 }),
  ).toEqual({ x: -1, y: 5 });
});

test.each([
  ["element: i32, size: 9", /takes no "size": a tree/],
  ["element: i32, size: 9, evict: oldest", /takes no "evict"/],
  ["element: string, slices: true", /takes no "slices"/],
  ["element: i32, hash: siphash", /takes no "hash"/],
  ["element: i32, storage: shared", /"shared" spreads keys by their hash/],
  ["element: i32, storage: redis", /"redis" spreads keys by their hash/],
  ["element: { tuple: [i32, unknown] }", /needs a key that has an order, and "unknown" has none/],
  ["element: i32, identity: { equals: f, from: ./u }", /identity "equals" has none/],
  ["element: i32, methods: [stats]", /no member "stats"/],
])("a sorted set with %s is refused", (rest, message) => {
  expect(refusalOf(`containers: { C: { kind: set, order: sorted, ${rest} } }`)).toMatch(message);
});

test("a sorted member in the list of another set names the key to add", () => {
  expect(refusalOf("containers: { C: { kind: set, element: u8, methods: [floor] } }")).toMatch(
    /comes with "order: sorted"/,
  );
});

test.each([
  [{ lt: undefined }, TypeError],
  [{ gte: { series: 1 }, lte: undefined }, TypeError],
  [{ prefix: undefined }, TypeError],
  [{ lte: { series: 1, time: undefined } }, TypeError],
  [{ lt: { series: NaN } }, RangeError],
])("deleteRange(%o) is refused, though a read takes it", (bounds, error) => {
  const map = new Series([[{ series: 1, time: 2 }, 3]]);
  expect(() => map.deleteRange(bounds)).toThrow(error);
  expect([map.size, map.countRange(bounds)]).toEqual([1, 1]);
});

test("deleteRange takes undefined and NaN where they are keys", () => {
  const C = container("{ kind: set, element: { optional: f64 }, order: sorted }");
  const set = new C([undefined, 1, NaN]);
  expect([set.deleteRange({ lt: undefined }), set.deleteRange({ gte: NaN }), [...set]]).toEqual([
    0,
    1,
    [undefined, 1],
  ]);
});
