import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { container, range, refusalOf } from "../../support/build.ts";

const LRU = "size: runtime, evict: least-recently-used";
const WEIGHED = "weight: { from: ./user.js, name: weigh, max: 10 }";

/** A map from strings to numbers, and what it has reported. A value is its own weight. */
function cacheOf(more, size = 4, weigh = (value) => value) {
  const C = container(`{ kind: map, key: string, value: f64, ${LRU}, snapshot: true, ${more} }`, {
    weigh,
  });
  const [cache, heard] = [new C(size), []];
  cache.onEvict = (_, key, reason) => heard.push(`${key} ${reason}`);
  return { C, cache, heard };
}

beforeEach(() => void vi.useFakeTimers({ now: 0, toFake: ["Date", "setTimeout", "setInterval"] }));
afterEach(() => void vi.useRealTimers());

test("an entry is gone from the very millisecond of its deadline, and no timer is set", () => {
  const { cache, heard } = cacheOf("ttl: 1.1s");
  cache.set("a", 1);
  vi.setSystemTime(1099);
  expect([cache.size, cache.expiresAt("a"), vi.getTimerCount()]).toEqual([1, 1100, 0]);
  vi.setSystemTime(1100);
  expect([cache.size, [...cache], heard]).toEqual([0, [], ["a expired"]]);
  vi.setSystemTime(0);
  expect(cache.has("a")).toBe(false);
});

test("what expires during a loop or a callback is not seen", () => {
  const { cache } = cacheOf("ttl: 10");
  cache.set("a", 1).set("b", 2);
  const seen = [];
  cache.forEach((_, key) => (seen.push(key), vi.advanceTimersByTime(10)));
  cache.set("c", 1).update("c", (old) => (vi.advanceTimersByTime(10), old + 1));
  expect([seen, cache.get("c"), cache.expiresAt("c")]).toEqual([["a"], 2, 30]);
});

test("an expired entry goes before a live one, and a counter's window stays", () => {
  const { cache, heard } = cacheOf("ttl: 10", 2);
  cache.set("old", 1);
  vi.setSystemTime(5);
  cache.set("young", 1).addTo("old", 1);
  vi.setSystemTime(10);
  expect([[...cache.set("new", 1).keys()], heard]).toEqual([["young", "new"], ["old expired"]]);
});

test("deadlines in any order are kept exactly", () => {
  const { cache } = cacheOf("ttl: 500", 2000);
  const deadlines = range(2000, (at) => (at % 3 === 0 ? 500 : 1 + ((at * 7919) % 1000)));
  deadlines.forEach((time, at) => cache.set(`${at}`, 1).expireAt(`${at}`, time));
  deadlines.forEach((_, at) => at % 5 === 0 && cache.delete(`${at}`));
  for (let now = 0; now <= 1000; now += 7) {
    vi.setSystemTime(now);
    expect(cache.size).toBe(deadlines.filter((time, at) => at % 5 > 0 && time > now).length);
  }
});

test("a listener that throws or uses the cache hears of each entry once", () => {
  const { cache, heard } = cacheOf("ttl: 10");
  cache.set("a", 1).set("b", 1);
  cache.onEvict = (_, key) => {
    heard.push([key, cache.set(`after ${key}`, 1).size]);
    throw new Error(key);
  };
  vi.setSystemTime(10);
  expect(() => cache.get("a")).toThrow("a");
  expect([heard, [...cache.keys()]]).toEqual([
    [
      ["a", 1],
      ["b", 2],
    ],
    ["after a", "after b"],
  ]);
});

test("a listener that reads its cache while entries go on expiring hears of them all", () => {
  const { cache, heard } = cacheOf("ttl: 10000", 6000);
  for (let at = 0; at < 6000; at++) cache.set(`${at}`, 1).expireAt(`${at}`, at + 1);
  cache.onEvict = (_, key) => {
    vi.setSystemTime(Date.now() + 1);
    heard.push([Number(key), cache.has(key)]);
  };
  vi.setSystemTime(1);
  expect([cache.size, heard.length]).toEqual([0, 6000]);
  expect(heard.every(([key, isThere], at) => key === at && !isThere)).toBe(true);
});

test.each(["json: true", "ttl: 1h"])(
  "with %s, a listener may put back any number of entries",
  (more) => {
    const { cache } = cacheOf(more, 20_000);
    for (let at = 0; at < 20_000; at++) cache.set(`${at}`, 1);
    cache.onEvict = (chances, key) => chances > 0 && cache.set(key, chances - 1);
    cache.set("new", 0);
    expect([cache.size, cache.has("new"), cache.get("19999")]).toEqual([20_000, false, 0]);
  },
);

test("weight evicts from the front, and a refused write changes nothing", () => {
  const { cache, heard } = cacheOf(WEIGHED, 3);
  cache.set("a", 3).set("b", 3).set("c", 3).set("d", 6);
  for (const weight of [11, -1, 0.5, NaN]) {
    expect(() => cache.set("c", weight)).toThrow(RangeError);
    expect(() => cache.set("e", weight)).toThrow(RangeError);
  }
  expect([[...cache], cache.weight]).toEqual([
    [
      ["c", 3],
      ["d", 6],
    ],
    9,
  ]);
  cache.maxWeight = 6;
  expect(heard).toEqual(["a size", "b weight", "c weight"]);
});

test.each([
  ["removes the key", (cache) => cache.delete("a"), { b: 1, a: 5 }],
  ["clears the cache", (cache) => cache.clear(), { a: 5 }],
  ["resizes it", (cache) => cache.resize(1), { a: 5 }],
  ["fills it", (cache) => cache.set("c", 4).set("d", 4).set("e", 1), { d: 4, e: 1, a: 5 }],
])("a weighing function that %s leaves it whole", (_, meddle, left) => {
  const weigh = vi.fn((value) => (value === 5 && meddle(cache), value));
  const { cache } = cacheOf(WEIGHED, 4, weigh);
  cache.set("a", 1).set("b", 1).set("a", 5);
  expect([...cache]).toEqual(Object.entries(left));
  expect(cache.weight).toBe(Object.values(left).reduce((sum, weight) => sum + weight));
  expect(weigh.mock.calls.filter(([value]) => value === 5)).toEqual([[5, "a"]]);
});

test("resize keeps a loop's place, and gives memory back", () => {
  const { cache, heard } = cacheOf("renew: false", 10_000);
  for (const key of "abcde") cache.set(key, 1);
  const [seen, before] = [[], cache.byteLength];
  for (const key of cache.keys()) if (seen.push(key) === 2) cache.resize(4);
  expect([seen.join(""), heard, cache.capacity]).toEqual(["abcde", ["a undefined"], 4]);
  expect(cache.byteLength).toBeLessThan(before / 100);
});

test("a snapshot keeps deadlines and changed settings, and one of a plain cache opens", () => {
  const { C, cache } = cacheOf(`ttl: 10, ${WEIGHED}`);
  cache.set("a", 1);
  [cache.ttl, cache.maxWeight] = [50, 30];
  const bytes = cache.set("b", 25).toBytes();
  vi.setSystemTime(20);
  const opened = C.fromBytes(bytes);
  expect([[...opened], opened.expiresAt("b"), opened.ttl, opened.maxWeight]).toEqual([
    [["b", 25]],
    50,
    50,
    30,
  ]);

  const plain = cacheOf("renew: false");
  expect(C.fromBytes(plain.cache.set("c", 6).toBytes()).expiresAt("c")).toBe(30);
  expect(() => C.fromBytes(plain.cache.set("d", 6).toBytes())).toThrow(/holds more than/);
  expect(() => plain.C.fromBytes(bytes)).toThrow(/another schema/);
  expect(() => cacheOf(WEIGHED).C.fromBytes(bytes)).toThrow(/another schema/);
});

test("a snapshot's flags and deadlines lie where the format says", () => {
  const { cache } = cacheOf(`ttl: 10, ${WEIGHED}`);
  [cache.ttl, cache.maxWeight] = [50, 30];
  const bytes = Buffer.from(cache.set("a", 2).toBytes());
  const floats = [36, 44, 57, 65].map((offset) => bytes.readDoubleLE(offset));
  expect([bytes.readUint32LE(28), bytes.readUint32LE(32), floats, bytes.length]).toEqual([
    15,
    4,
    [50, 30, 2, 50],
    77,
  ]);
});

test.each([
  ["ttl: 5m", /"ttl" is for a cache/],
  [WEIGHED, /"weight" is for a cache/],
  [`${LRU}, renew: true`, /needs a "ttl"/],
  [`${LRU}, ttl: 1s, json: true`, /would lose the deadlines/],
  [`${LRU}, ttl: 0`, /must be a positive number/],
  [`${LRU}, ttl: 5 weeks`, /must be a positive number/],
  [`${LRU}, weight: { from: ./a.js, name: f }`, /"max" is missing/],
  [`${LRU}, methods: [purge]`, /comes with "ttl: 5m"/],
  ["size: 4, evict: oldest, methods: [resize]", /comes with "size: runtime"/],
])("a set with %s is refused", (more, message) => {
  expect(refusalOf(`containers: { C: { kind: set, element: u8, ${more} } }`)).toMatch(message);
});
