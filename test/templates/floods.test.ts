import { expect, onTestFinished, test, vi } from "vitest";
import { container, range } from "../support/build.ts";

const bitsOf = (at, count) => range(count, (bit) => (at >> bit) & 1);

/** Differences in two words that cancel where a hash multiplies by a fixed factor. */
const PAIRS = [
  [0x80000000, 0x80010000],
  [0x80000000, 0x80000000],
  [0x80000000, 0x00008000],
  [0x80000000, 0],
];

const bytesOf = (words) => new Uint8Array(Int32Array.from(words).buffer);
const textOf = (words) => String.fromCharCode(...new Uint16Array(bytesOf(words).buffer));
const same = (words) => words;
const WIDE = { tuple: range(22, () => "i32") };

const KEYS = [
  [{ element: "json" }, textOf],
  [{ element: { record: "string" } }, (words) => ({ query: textOf(words) })],
  [{ element: { record: "u8" } }, (words) => ({ [textOf(words)]: 1 })],
  [{ element: "bytes" }, bytesOf],
  [{ element: { bytes: 88 } }, bytesOf],
  [{ element: "string", slices: true }, textOf],
  [{ element: { list: "i32" } }, same],
  [{ element: { list: "i64" } }, (words) => [...new BigInt64Array(bytesOf(words).buffer)]],
  [{ element: { list: "f64" } }, (words) => [...new Float64Array(bytesOf(words).buffer)]],
  [{ element: WIDE }, same],
  [{ element: WIDE, size: 2048, storage: "shared" }, same],
  [{ element: { bytes: 88 }, size: 2048, storage: "shared" }, bytesOf],
];

function seeded(definition) {
  vi.spyOn(Math, "random").mockReturnValue(0.6180339887);
  vi.spyOn(crypto, "getRandomValues").mockImplementation((words) => words.fill(0x3c6ef372));
  onTestFinished(() => vi.restoreAllMocks());
  return container({ kind: "set", ...definition });
}

test.each(KEYS)("differences that are chosen to cancel do not flood %j", (definition, keyOf) => {
  const C = seeded(definition);
  for (const pair of PAIRS) {
    const keys = range(2048, (at) =>
      keyOf(bitsOf(at, 11).flatMap((bit) => pair.map((word) => 0x21212121 ^ (bit * word)))),
    );
    const set = new C(keys);
    expect([set.size, set.stats().meanProbe < 2]).toEqual([2048, true]);
  }
});

test.each([2, 3, 6])("keys of %i words whose top bits vary do not share hashes", (count) => {
  const C = seeded({ element: { tuple: range(count, () => "i32") } });
  const width = 12 / count;
  const keys = range(4096, (at) =>
    range(count, (word) => {
      const top = (at >> (word * width)) << (32 - width);
      return word === 0 ? top : top ^ (top >>> 15);
    }),
  );
  expect(new Set(keys.map(C.hash)).size).toBeGreaterThan(4090);
});

test("an empty string among references is no number", () => {
  const C = seeded({ element: { list: "unknown" } });
  const [number] = new Float64Array(Int32Array.of(116, 0).buffer);
  const keys = range(256, (at) => bitsOf(at, 8).map((bit) => (bit ? "" : number)));
  expect(new Set(keys.map(C.hash)).size).toBe(256);
});

/** The most keys that one native `Map` is given while `fill` runs. */
function mostInOneMap(fill, isCounted) {
  const counts = new Map();
  const { set } = Map.prototype;
  Map.prototype.set = function (key, value) {
    if (isCounted(key)) set.call(counts, this, (counts.get(this) ?? 0) + 1);
    return set.call(this, key, value);
  };
  try {
    fill();
  } finally {
    Map.prototype.set = set;
  }
  return Math.max(0, ...counts.values());
}

const longText = (at) => "k".repeat(at) + "!" + "k".repeat(17_000 - at);

test.each([
  ["string", longText],
  ["unknown", longText],
  ["unknown", (at) => BigInt(at) << 64n],
  ["unknown", (at) => at + 0.5],
  ["unknown", (at) => at << 20],
])("what the engine hashes with no seed is not left to it: %s, %#", (element, keyOf) => {
  const C = seeded({ element, identity: "reference" });
  const keys = range(300, keyOf);
  const set = new C();
  const fill = () => keys.forEach((key) => set.add(key));
  expect(mostInOneMap(fill, (key) => keys.includes(key))).toBeLessThan(4);
  expect([set.has(keyOf(300)), keys.filter((key) => set.delete(key)), set.size]).toEqual([
    false,
    keys,
    0,
  ]);
});
