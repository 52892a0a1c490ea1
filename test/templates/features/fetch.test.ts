import { getEventListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { container, range, refusalOf, sourceOf, violations } from "../../support/build.ts";
import { compileErrors } from "../../support/compile.ts";
import { WEIGHT } from "../../support/definitions.ts";
import * as user from "../../support/user-code.ts";

const CACHE = {
  kind: "map",
  key: { struct: { tenant: { type: "string", identity: "ascii-case-insensitive" }, id: "u32" } },
  value: "u8",
  size: "runtime",
  evict: "least-recently-used",
  fetch: true,
};
const WEIGHED = { weight: { from: "./user.js", name: "weigh", max: 10 } };
const keyOf = (id) => ({ tenant: "north", id });
const [A, B] = [keyOf(1), keyOf(2)];

/** A cache, and a load that the test settles by hand. A value is its own weight. */
function cacheOf(more = {}, weigh = (value) => value) {
  const cache = new (container({ ...CACHE, ...more }, { weigh }))(2);
  const loads = [];
  const load = (key, signal) =>
    new Promise((resolve, reject) => loads.push({ key, signal, resolve, reject }));
  return { cache, load, loads };
}

beforeEach(() => void vi.useFakeTimers({ now: 0, toFake: ["Date", "setTimeout", "setInterval"] }));
afterEach(() => void vi.useRealTimers());

test("equal keys share one load, which takes no room, and a hit is a use", async () => {
  const { cache, load, loads } = cacheOf();
  cache.set(B, 2).set(keyOf(3), 3);
  const calls = [cache.fetch(A, load), cache.fetch({ id: 1, tenant: "NORTH" }, load)];
  expect([loads.length, cache.has(A), [...cache.values()]]).toEqual([1, false, [2, 3]]);
  expect(await cache.fetch(B, load)).toBe(2);
  loads[0].resolve(1);
  expect(await Promise.all(calls)).toEqual([1, 1]);
  expect([...cache]).toEqual([
    [B, 2],
    [A, 1],
  ]);
});

test("keys with one hash have loads of their own", async () => {
  const C = container(
    { ...CACHE, key: "u8", hash: { from: "./user.js", name: "hash" } },
    { hash: () => 7 },
  );
  const [cache, load] = [new C(9), vi.fn(async (key) => key * 2)];
  const calls = [1, 2, 3, 2, 1].map((key) => cache.fetch(key, load));
  cache.delete(2);
  expect(await Promise.all(calls)).toEqual([2, 4, 6, 4, 2]);
  expect([load.mock.calls.length, [...cache.keys()]]).toEqual([3, [1, 3]]);
});

test.each([
  ["throws", () => JSON.parse("{"), SyntaxError],
  ["rejects", () => Promise.reject(new URIError()), URIError],
  ["gives a misfit", async () => 256, "C: value must be"],
  ["gives what cannot be weighed", async () => 7, "C: a weight must be"],
])("a load that %s fails every call, and is not kept", async (_, failing, error) => {
  const { cache } = cacheOf(WEIGHED, (value) => (value === 7 ? NaN : value));
  const calls = [cache.fetch(A, failing), cache.fetch(A, failing)];
  await Promise.all(calls.map((call) => expect(call).rejects.toThrow(error)));
  expect([cache.size, await cache.fetch(A, () => 1)]).toEqual([0, 1]);
});

test.each([
  [[{ tenant: "north" }, () => 1], "C: key.id must be"],
  [[A], "C: load must be a function, not undefined"],
  [[A, () => 1, 5], "C: options must be an object, not 5"],
  [[A, () => 1, { signal: new AbortController() }], "C: signal must be an AbortSignal"],
  [[A, () => 1, new AbortController().signal], "C: give the signal as { signal }"],
  [[A, () => 1, { singal: 1 }], 'C: options may have signal and refresh, not "singal"'],
  [[A, () => 1, { refresh: -1 }], "C: refresh must be a number of milliseconds, 0 or more"],
  [[A, () => 1, { refresh: 5 }], "C: refresh is for a cache with a ttl", {}],
])("fetch(%j) rejects, and does not throw", async (values, message, more = { ttl: 9 }) => {
  await expect(cacheOf(more).cache.fetch(...values)).rejects.toThrow(message);
});

test("the lifetime starts when the value is there, and one that is too heavy is only given", async () => {
  const { cache, load, loads } = cacheOf({ ttl: 100, ...WEIGHED });
  const calls = [cache.fetch(A, load), cache.fetch(B, load)];
  vi.setSystemTime(500);
  loads[0].resolve(4);
  loads[1].resolve(11);
  expect(await Promise.all(calls)).toEqual([4, 11]);
  expect([cache.expiresAt(A), cache.has(B), cache.weight]).toEqual([600, false, 4]);
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ["set", (cache) => cache.set(A, 9), 9],
  ["addTo", (cache) => cache.addTo(A, 9), 9],
  ["delete", (cache) => cache.delete(A), undefined],
  ["clear", (cache) => cache.clear(), undefined],
  ["a set that is evicted", (cache) => cache.set(A, 9).set(B, 0).set(keyOf(3), 0), undefined],
])("%s wins over a load", async (_, write, kept) => {
  const { cache, load, loads } = cacheOf();
  const call = cache.fetch(A, load);
  write(cache);
  loads[0].resolve(1);
  expect([await call, cache.get(A), loads[0].signal.aborted]).toEqual([1, kept, false]);
});

test("a call after a delete loads anew, and a refused write does not win", async () => {
  const { cache, load, loads } = cacheOf(WEIGHED);
  const first = cache.fetch(A, load);
  cache.delete(A);
  const second = cache.fetch(A, load);
  expect(() => cache.set(A, 11)).toThrow(RangeError);
  loads[0].resolve(1);
  expect([await first, cache.has(A)]).toEqual([1, false]);
  loads[1].resolve(2);
  expect([await second, cache.get(A)]).toEqual([2, 2]);
});

test("each caller can give up, and the last one aborts the load", async () => {
  const { cache, load, loads } = cacheOf();
  const controllers = [new AbortController(), new AbortController()];
  const calls = controllers.map(({ signal }) => cache.fetch(A, load, { signal }));
  controllers[0].abort("first");
  await expect(calls[0]).rejects.toBe("first");
  expect(loads[0].signal.aborted).toBe(false);
  controllers[1].abort("second");
  await expect(calls[1]).rejects.toBe("second");
  expect(loads[0].signal.reason).toBe("second");
  loads[0].resolve(1);
  await expect(cache.fetch(A, load, controllers[0])).rejects.toBe("first");
  expect([loads.length, cache.size, await cache.fetch(A, () => 2)]).toEqual([1, 0, 2]);
});

test("a signal has one listener however many calls wait with it, and none afterwards", async () => {
  const [{ cache }, { signal }] = [cacheOf(), new AbortController()];
  const calls = range(30, (id) => cache.fetch(keyOf(id), async () => id * 10, { signal }));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.allSettled(calls);
  expect(getEventListeners(signal, "abort")).toHaveLength(0);
});

test("an entry near its deadline is given at once, and loaded again", async () => {
  const { cache, load, loads } = cacheOf({ ttl: 100 });
  const fetchAt = (time) => (vi.setSystemTime(time), cache.fetch(A, load, { refresh: 30 }));
  cache.set(A, 1);
  expect([await fetchAt(69), loads.length]).toEqual([1, 0]);
  expect([await fetchAt(70), await fetchAt(71), loads.length]).toEqual([1, 1, 1]);
  loads[0].reject(new Error("down"));
  await setImmediate();
  expect([cache.expiresAt(A), await fetchAt(99)]).toEqual([100, 1]);
  loads[1].resolve(2);
  await setImmediate();
  expect([cache.get(A), loads[1].signal.aborted, cache.expiresAt(A)]).toEqual([2, false, 199]);
});

describe.each([
  {},
  WEIGHED,
  { methods: "fetch set addTo delete clear resize expireAt purge peek".split(" ") },
])("with %j", (more) => {
  test.each([
    ["set", (cache) => cache.set(A, 3), 3],
    ["addTo", (cache) => cache.addTo(A, 3), 4],
    ["delete", (cache) => cache.delete(A)],
    ["clear", (cache) => cache.clear()],
    ["an eviction", (cache) => cache.set(B, 0).set(keyOf(3), 0)],
    ["a resize", (cache) => cache.set(B, 0).resize(1)],
    ["expiry", (cache) => (vi.setSystemTime(100), cache.purge())],
    ["expireAt of now", (cache) => cache.expireAt(A, 0)],
    ["expireAt of later", (cache) => cache.expireAt(A, 50), 1],
  ])("%s aborts and forgets a refresh, once the change is whole", async (_, change, kept) => {
    const { cache, load, loads } = cacheOf({ ttl: 100, ...more });
    await cache.set(A, 1).fetch(A, load, { refresh: 100 });
    const seen = [];
    loads[0].signal.addEventListener("abort", () => seen.push(cache.peek(A)));
    change(cache);
    expect(seen).toEqual([kept]);
    loads[0].resolve(9);
    await setImmediate();
    expect([cache.peek(A), await cache.fetch(A, () => 2)]).toEqual([kept, kept ?? 2]);
  });
});

test("a refresh follows its entry to another row", async () => {
  const { cache, load, loads } = cacheOf({ ttl: 100 });
  cache.set(A, 1).set(B, 2);
  for (const key of [B, A]) await cache.fetch(key, load, { refresh: 100 });
  cache.resize(3);
  cache.delete(B);
  loads[1].resolve(5);
  await setImmediate();
  expect([loads.map(({ signal }) => signal.aborted), [...cache]]).toEqual([
    [true, false],
    [[A, 5]],
  ]);
});

test("expireAt of a time that has passed wins over a load, as delete does", async () => {
  const { cache, load, loads } = cacheOf({ ttl: 100 });
  const call = cache.fetch(A, load);
  cache.expireAt(A, 0);
  loads[0].resolve(1);
  expect([await call, cache.has(A)]).toEqual([1, false]);
});

test.each([
  [
    [0, 1],
    [1, 2],
  ],
  [
    [1, 0],
    [2, 2],
  ],
])(
  "once the caller that began a load gives up, later calls begin another, which is kept: %j",
  async (order, held) => {
    const { cache, load, loads } = cacheOf();
    const first = new AbortController();
    const [began, waits] = [cache.fetch(A, load, first), cache.fetch(A, load)];
    first.abort("late");
    await expect(began).rejects.toBe("late");
    const later = [cache.fetch(A, load), cache.fetch(A, load)];
    expect(loads.map(({ signal }) => signal.aborted)).toEqual([false, false]);
    for (const [step, at] of order.entries()) {
      loads[at].resolve(at + 1);
      await setImmediate();
      expect(cache.get(A)).toBe(held[step]);
    }
    expect(await Promise.all([waits, ...later])).toEqual([1, 2, 2]);
  },
);

test("a signal with no reason gives an AbortError", async () => {
  const { cache, load } = cacheOf();
  const signal = Object.assign(new EventTarget(), { aborted: false });
  const call = cache.fetch(A, load, { signal });
  signal.aborted = true;
  signal.dispatchEvent(new Event("abort"));
  for (const each of [call, cache.fetch(A, load, { signal })])
    await expect(each).rejects.toMatchObject({ name: "AbortError" });
});

test("a load stays with the contents through a resize and a swap, and a clone has none", async () => {
  const { cache, load, loads } = cacheOf();
  const call = cache.fetch(A, load);
  const [copy, other] = [cache.clone(), cache.clone()];
  cache.resize(5);
  cache.swap(other);
  const shared = other.fetch(A, load);
  loads[0].resolve(1);
  expect([await call, await shared, loads.length]).toEqual([1, 1, 1]);
  expect([cache.size, copy.size, other.size]).toEqual([0, 0, 1]);
});

test("a load may fetch other keys", async () => {
  const { cache } = cacheOf({ key: "u8", value: "f64" });
  cache.resize(99);
  const load = vi.fn(async (n) =>
    n < 2 ? n : (await cache.fetch(n - 1, load)) + (await cache.fetch(n - 2, load)),
  );
  expect([await cache.fetch(50, load), load.mock.calls.length]).toEqual([12_586_269_025, 51]);
});

test("neither the caller nor the load can change the key, and each caller has its own value", async () => {
  const { cache, load, loads } = cacheOf({ key: "json", value: { list: "u8" } });
  const key = { tags: ["a"] };
  const first = cache.fetch(key, load);
  key.tags.push("b");
  expect(loads[0].key).toEqual({ tags: ["a"] });
  loads[0].key.tags.push("c");
  const second = cache.fetch({ tags: ["a"] }, load);
  loads[0].resolve([1]);
  (await first).push(2);
  expect([await second, [...cache]]).toEqual([[1], [[{ tags: ["a"] }, [1]]]]);
});

test("what onEvict throws reaches the callers, and the value is stored", async () => {
  const { cache } = cacheOf();
  cache.set(B, 2).set(keyOf(3), 3).onEvict = () => JSON.parse("{");
  await expect(cache.fetch(A, () => 1)).rejects.toThrow(SyntaxError);
  expect([...cache.values()]).toEqual([3, 1]);
});

test("no load is kept once it has ended, however it did", async () => {
  setFlagsFromString("--expose-gc");
  const [{ cache, load: stillRunning }, { signal }] = [cacheOf(), new AbortController()];
  const signals = [];
  const noting = (load) => (_, own) => (signals.push(new WeakRef(own)), load());
  const givingUp = new AbortController();
  const calls = [() => 1, () => 256, () => JSON.parse("{")].map((load, id) =>
    cache.fetch(keyOf(id), noting(load), { signal }),
  );
  const endless = noting(() => new Promise(() => {}));
  calls.push(cache.fetch(keyOf(9), endless, givingUp));
  void cache.fetch(keyOf(8), stillRunning, { signal });
  givingUp.abort("enough");
  await Promise.allSettled(calls.splice(0));
  await setImmediate();
  runInNewContext("gc")();
  expect(signals.map((own) => own.deref())).toEqual(range(4, () => undefined));
  expect([cache.size, signal.aborted]).toEqual([1, false]);
});

test.each([
  { methods: ["fetch", "peek"] },
  { ttl: 80, methods: ["fetch", "set", "delete", "clear", "entries", "cursor", "onEvict"] },
  { ttl: 80, renew: true, weight: WEIGHT, methods: ["fetch", "set", "swap", "resize", "entries"] },
])(
  "random orders of calls, settlements, writes, aborts and time agree with the model: %j",
  async (more) => {
    const schema = { containers: { C: { ...CACHE, ...more } } };
    expect(await violations(schema, { user, runs: 40 })).toEqual({});
  },
);

test("a class that does not list it has none of its code", () => {
  const listed = (fetch) =>
    sourceOf({ containers: { C: { ...CACHE, fetch, methods: ["set", "delete", "clear"] } } });
  expect(listed(true)).not.toMatch(/load|supersede/i);
});

test.each([
  ["es2020", "signal.aborted"],
  [["es2020", "dom"], 'fetch("/", { signal }).then(({ ok }) => ok), new AbortController()'],
])("it compiles with the types of %j, whose signal a load gets", (lib, rest) => {
  const files = {
    "c.ts": sourceOf({ containers: { C: { ...CACHE, key: "u8", value: "bool" } } }),
    "use.ts": `import { C } from "./c.js";
      export const answer: Promise<boolean> = new C(1).fetch(1, (_, signal) => ${rest});`,
  };
  expect(compileErrors(files, lib)).toEqual([]);
});

test.each([
  [{ evict: undefined }, '"fetch" is for a cache. Add "evict'],
  [{ kind: "set", key: undefined, value: undefined, element: "u8" }, "fetch"],
])("%j is refused", (more, message) => {
  expect(refusalOf({ containers: { C: { ...CACHE, ...more } } })).toContain(message);
});

test("a call that begins while a load's value is handed out gets an answer too", async () => {
  const value = { import: { from: "./user.js", name: "Box", clone: "copy" } };
  let [copies, late] = [0, undefined];
  const copy = (box) => {
    // The first copy goes into the cache, and the second to the caller.
    if (++copies === 2) late = cache.fetch(A, () => ({ n: 2 }));
    return { ...box };
  };
  const cache = new (container({ ...CACHE, value }, { copy }))(2);
  expect(await cache.fetch(A, () => ({ n: 1 }))).toEqual({ n: 1 });
  expect(await late).toEqual({ n: 2 });
});
