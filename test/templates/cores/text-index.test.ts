import { describe, expect, test } from "vitest";
import { container, evaluate, range, sourceOf, violations } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const serial = (at) => `customer-${String(at).padStart(40, "0")}`;
const stemmed = (at) => `${String(at).padStart(9, "0")}/index.of.the.same.long.name.html`;
/** Each pair of these differs in two places at most, which are anywhere. */
const scattered = (at) =>
  "k".repeat(at % 200) + String.fromCharCode(256 + at / 200) + "k".repeat(199 - (at % 200));

const KEYS = {
  string: (text) => text,
  "string, identity: ascii-case-insensitive": (text) => text,
  "{ tuple: [u8, string, { list: string }] }": (text) => [0, "", [text]],
};

/** The class, with the way in which each rehash went on: at so many places, or with none. */
function observed(definition) {
  const rehashes = [];
  const source = sourceOf(`containers: { C: { ${definition} } }`).replace(
    /rehash\(places.*\{[^]*?this.places = places;/,
    '$& rehashes.push(places?.flat().length ?? "none");',
  );
  return { C: evaluate(`import { rehashes } from "test";${source}`, { rehashes }).C, rehashes };
}

describe.each(Object.entries(KEYS))("a table of %s", (element, keyOf) => {
  const { C, workOf } = counted(`kind: set, element: ${element}`);

  test("reads a few places of keys that a few tell apart", () => {
    const keys = range(20_000, (at) => keyOf(serial(at)));
    let set;
    expect(workOf(() => (set = new C(keys))).steps / keys.length).toBeLessThan(70);
    expect(workOf(() => keys.every((key) => set.has(key))).steps / keys.length).toBeLessThan(16);
  });

  test.each([
    ["differ anywhere", () => [], scattered],
    ["change their kind late", () => range(20_000, serial), stemmed],
    [
      "come back again and again",
      () => range(20_000, serial),
      (at) => `!${serial(at % 2).slice(1)}`,
    ],
  ])("has no cliff for keys that %s", (_, before, textOf) => {
    const set = new C(before().map(keyOf));
    const stepsFor = (from) =>
      workOf(() => {
        for (let at = from; at < from + 10_000; at++) {
          const key = keyOf(textOf(at));
          if (!set.tryAdd(key)) set.delete(key);
        }
      }).steps / 10_000;
    // The whole hash takes 100 steps for the longest of these.
    expect(stepsFor(0)).toBeLessThan(250);
    expect(stepsFor(10_000)).toBeLessThan(150);
  });

  test("learns and falls back under a live iterator, and after clone, swap and clear", () => {
    const { C, rehashes } = observed(`kind: set, element: ${element}`);
    const keys = [...range(300, serial), ...range(300, stemmed), ...range(300, scattered)].map(
      keyOf,
    );
    const [set, seen, copies] = [new C(keys.slice(0, 1)), [], []];
    for (const key of set) {
      if (seen.push(key) < keys.length) set.add(keys[seen.length]);
      if (seen.length % 290 === 0) copies.push(set.clone());
    }
    expect([seen, rehashes.at(-1), rehashes.length > 3]).toEqual([keys, "none", true]);
    for (const copy of copies) {
      const other = new C();
      other.swap(copy.clone());
      expect([other.union(set).equals(set), set.intersection(other).equals(other)]).toEqual([
        true,
        true,
      ]);
      for (const key of keys) other.add(key);
      expect([[...other], keys.filter((key) => other.delete(key)).length]).toEqual([keys, 900]);
    }
    set.clear();
    expect([set.has(keys[0]), set.add(keys[1]).has(keys[1])]).toEqual([false, true]);
  });

  test("as a cache, does not drift, and comes back from keys that had no good places", () => {
    const { C, rehashes } = observed(`kind: set, element: ${element}, size: 100, evict: oldest`);
    const cache = new C();
    const run = (count, textOf) => {
      for (let at = 0; at < count; at++) cache.add(keyOf(textOf(at)));
      const newest = range(100, (at) => keyOf(textOf(count - 100 + at)));
      expect([[...cache], newest.every((key) => cache.has(key))]).toEqual([newest, true]);
      return rehashes.at(-1);
    };
    expect(run(2000, scattered)).toBe("none");
    expect(run(300_000, serial)).toBeLessThan(5);
    expect(rehashes.length).toBeLessThan(60);
  });
});

test.each(["string", "{ tuple: [string, u8] }"])(
  "keys of %s that differ at moving positions rehash a large table three times at most",
  (element) => {
    const { C, rehashes } = observed(`kind: set, element: ${element}`);
    const keyOf = (text) => (element === "string" ? text : [text, 0]);
    const set = new C(range(40_000, (at) => keyOf(serial(at))));
    const before = rehashes.length;
    const keys = range(400, (at) =>
      keyOf("k".repeat(at >> 4) + String.fromCharCode(256 + at) + "k".repeat(60 - (at >> 4))),
    );
    for (const key of keys) set.add(key);
    expect(rehashes.length - before).toBeLessThanOrEqual(3);
    expect([keys.every((key) => set.has(key)), set.stats().meanProbe < 2]).toEqual([true, true]);
  },
);

const invoice = (at) => `INV-${String(at).padStart(8, "0")}`;

test.each([
  ["string", 1_300_000, 7, invoice],
  ["string", 700_000, 10, (at) => new Date(1.7e12 + at * 60_000).toISOString()],
  ["{ tuple: [string, u8] }", 1_300_000, 7, (at) => [invoice(at), 1]],
])(
  "a large table of %s is not misled by hashes that agree by chance",
  (element, count, digits, keyOf) => {
    const { C, rehashes } = observed(`kind: set, element: ${element}`);
    const set = new C();
    for (let at = 0; at < count; at++) set.add(keyOf(at));
    expect([set.size, rehashes.includes("none")]).toEqual([count, false]);
    expect(rehashes.at(-1)).toBeLessThanOrEqual(digits);
  },
);

test.each([8, 14, 15])("characters that differ only from bit %i up spread as others do", (bit) => {
  const width = 16 - bit;
  const keys = range(65_536, (at) =>
    String.fromCharCode(...range(16 / width, (place) => 0x4e | ((at >> (place * width)) << bit))),
  );
  const { C, rehashes } = observed("kind: set, element: string");
  expect(new C(keys).stats().meanProbe).toBeLessThan(1.7);
  expect(rehashes.at(-1)).toBe(16 / width);
  const Whole = container("{ kind: set, element: string, slices: true }");
  expect(new Whole(keys).stats().meanProbe).toBeLessThan(1.7);
});

test("a string that is no longer than the list of places is read once, and whole", () => {
  const { C, workOf } = counted("kind: set, element: string");
  const set = new C(range(100_000, serial));
  const keys = range(1000, (at) => String.fromCharCode(97 + (at % 32), 97 + (at >> 5)));
  for (const key of keys) set.add(key);
  expect(workOf(() => keys.every((key) => set.has(key))).steps / keys.length).toBeLessThan(4);
});

test("a table that starts again from no places never files a crowd", () => {
  const { C, workOf } = counted("kind: set, element: string");
  // The oldest keys differ where the newest do not.
  const keys = [...range(1500, serial), ...range(1500, stemmed)];
  const set = new C(keys);
  const churn = () => range(1000, () => set.add("!").delete("!"));
  const steps = range(900, () => workOf(churn).steps);
  expect(Math.max(...steps)).toBeLessThan(3000 * 256);
  expect(keys.every((key) => set.has(key))).toBe(true);
});

test("a crowd in the spare rows of a table of a fixed size leads to more places", () => {
  const { C, rehashes } = observed("kind: set, element: string, size: 4000");
  const set = new C(range(4000, serial));
  for (const at of range(10)) set.delete(serial(at));
  for (const at of range(10)) set.add(`${at}${"-".repeat(60)}`);
  expect([set.size, rehashes.at(-1)]).toEqual([4000, 5]);
});

test("a table that is emptied and filled again keeps its places", () => {
  const { C, rehashes } = observed("kind: set, element: string");
  // One key in fifty shares its places with another.
  const keys = range(20_000, (at) => (at % 50 === 49 ? `!${serial(at - 1).slice(1)}` : serial(at)));
  const set = new C(keys);
  const learned = rehashes.length;
  expect(rehashes.at(-1)).toBeGreaterThan(4);
  for (const round of range(10)) {
    if (round % 2 === 0) set.clear();
    else for (const key of keys) set.delete(key);
    for (const key of keys) set.add(key);
  }
  expect(rehashes.slice(learned)).not.toContain(0);
});

test("a small cache does not add a place for each rare collision", () => {
  const { C, rehashes } = observed("kind: set, element: string, size: 10, evict: oldest");
  const cache = new C();
  // Two digits tell nearly any ten of these apart, and it takes six to tell all.
  for (const at of range(200_000)) cache.add(serial(Math.imul(at, at * 7919 + 1) >>> 12));
  expect(Math.max(...rehashes)).toBeLessThan(5);
});

test("a new table starts with what its class has learned", () => {
  const { C, rehashes } = observed("kind: set, element: string");
  for (const table of range(500))
    expect(new C(range(20, (at) => serial(table * 20 + at))).size).toBe(20);
  expect(rehashes.length).toBeLessThan(5);
});

test.each([
  ["element: string", "this.byKey?.delete(", "this.byKey?.get("],
  ["element: string, order: any", /(places === undefined\) \{\s*)this.byKey = undefined;/g, "$1"],
  [
    "element: { tuple: [string, string] }, size: 40, evict: oldest",
    "this.hashRow(row, hashSeed,",
    "this.hashRow(row, hashSeed + 1,",
  ],
  [
    "element: { list: string }",
    "places === undefined ? hashStringList",
    "places === undefined ? this.size + hashStringList",
  ],
])("verify finds a fault in how a set with %s learns", async (rest, right, wrong) => {
  const schema = `containers: { C: { kind: set, ${rest} } }`;
  const source = sourceOf(schema).replace(right, wrong);
  expect(source).not.toBe(sourceOf(schema));
  expect(await violations(schema, { source, runs: 50 })).toHaveProperty("C");
});

test.each([
  "element: { tuple: [i32, bytes] }",
  "element: string, hash: siphash",
  "element: string, slices: true",
  "element: { string: 8 }, size: 8, storage: shared",
])("a set with %s has none of this code", (rest) =>
  expect(sourceOf(`containers: { C: { kind: set, ${rest} } }`)).not.toMatch(/places/i),
);
