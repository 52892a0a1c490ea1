import { afterEach, describe, expect, test, vi } from "vitest";
import { container, range } from "../support/build.ts";

afterEach(() => vi.restoreAllMocks());

const hashOf = (element, hash) => container({ kind: "set", element, hash }).hash;

test("fnv1a gives the published values", () => {
  expect(["", "a", "foobar"].map(hashOf("string", "fnv1a"))).toEqual([
    0x811c9dc5, 0xe40c292c, 0xbf9cf968,
  ]);
});

test("murmur3 gives the published values", () => {
  expect(
    ["", "test", "Hello, world!", "The quick brown fox jumps over the lazy dog"].map(
      hashOf("string", "murmur3"),
    ),
  ).toEqual([0, 0xba6bd213, 0xc0363e43, 0x2e4ff723]);
  expect([0, 0xffffffff, 0x87654321].map(hashOf("u32", "murmur3"))).toEqual([
    0x2362f9de, 0x76293b50, 0xf55b516b,
  ]);
});

test("the named hashes read UTF-8, after the identity", () => {
  expect(
    hashOf({ type: "string", identity: ["trimmed", "case-insensitive"] }, "fnv1a")(" Éß "),
  ).toBe(hashOf("bytes", "fnv1a")(Buffer.from("éss")));
});

test("hash: identity is the key", () => {
  expect([7, -1].map(hashOf("i32", "identity"))).toEqual([7, 0xffffffff]);
});

describe("siphash", () => {
  const useReferenceKey = () =>
    vi.spyOn(crypto, "getRandomValues").mockReturnValue(Int32Array.of(0x03020100, 0x07060504));

  test("gives the values of the reference implementation of HalfSipHash-2-4", () => {
    useReferenceKey();
    const hash = hashOf("bytes", "siphash");
    expect(range(9, (length) => hash(Uint8Array.from(range(length))))).toEqual([
      0x5b9f35a9, 0xb85a4727, 0x03a662fa, 0x04e7fe8a, 0x89466e2a, 0x69b6fac5, 0x23fc6358,
      0xc563cf8b, 0x8f84b8d0,
    ]);
  });

  test("has a new key in each module", () => {
    expect(range(4).map(hashOf("i32", "siphash"))).not.toEqual(
      range(4).map(hashOf("i32", "siphash")),
    );
  });

  test("is what indexes a table of strings", () => {
    const Names = container("{ kind: set, element: string, hash: siphash }");
    const colliding = range(40_000, String)
      .filter((name) => (Names.hash(name) & 511) === 0)
      .slice(0, 30);
    expect(new Names(colliding).stats().maxProbe).toBe(30);
  });
});

describe.each(["insertion", "any"])("in %s order, probes stay short for", (order) => {
  const COUNT = 60_000;
  const PATTERNS = {
    "sequential keys": ["i32", (at) => at],
    "strided keys": ["i32", (at) => at << 15],
    "a grid": [
      { tuple: ["i32", "i32", "i32"] },
      (at) => [at % 40, Math.floor(at / 40) % 40, Math.floor(at / 1600)],
    ],
    "whole floats": ["f64", (at) => at],
    "64-bit keys packed from small halves": [
      "u64",
      (at) => (BigInt(at >> 8) << 32n) | BigInt(at & 255),
    ],
    "numbered names": [{ string: 12 }, (at) => `item${at}`],
  };

  test.each(Object.entries(PATTERNS))("%s, also when copied", (_, [element, keyOf]) => {
    const Keys = container({ kind: "set", element, order });
    const keys = new Keys(range(COUNT, keyOf));
    const firstOfACopy = new Keys([...keys].slice(0, 1000));
    expect(keys.size).toBe(COUNT);
    expect(keys.stats().meanProbe).toBeLessThan(2);
    expect(firstOfACopy.stats().meanProbe).toBeLessThan(8);
  });
});

test.each(["auto", "siphash", "fnv1a", "murmur3"])(
  "under %s, parts that shift or swap neither match nor collide",
  (hash) => {
    const Pairs = container({ kind: "set", element: { tuple: ["string", "string"] }, hash });
    const pairs = [
      ["ab", "c"],
      ["a", "bc"],
      ["abc", ""],
      ["", "abc"],
      ["c", "ab"],
    ];
    expect([new Pairs(pairs).size, new Set(pairs.map(Pairs.hash)).size]).toEqual([5, 5]);
  },
);
