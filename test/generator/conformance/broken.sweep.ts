import { expect, onTestFinished, test, vi } from "vitest";
import { sourceOf, violations } from "../../support/build.ts";

const map = (more = {}) => ({ kind: "map", key: "i32", value: "i32", ...more });

/** A container, then a piece of its generated code and what breaks it. */
const FAULTS = {
  "a removal that cuts probes short": [map(), "= 0 - Number(", "= 0 * Number("],
  "iterators that are not told of compaction": [
    map(),
    /this.epoch = this.epoch\?.end\(this.removed.*/g,
    "",
  ],
  "iterators that are not told of clear": [map(), "this.epoch = this.epoch?.end();", ""],
  "a fraction that finds an integer": [
    map(),
    /\(key \| 0\) !== key\)\s+return -1;/g,
    "false) return -1; key |= 0;",
  ],
  "a value that wraps around": [map({ value: "u8" }), "(value & 0xff) !== value", "false"],
  "a fixed table with one place too few": [
    map({ size: 5 }),
    "this.size === this.capacity",
    "this.size === this.capacity - 1",
  ],
  "a clone that shares its rows": [
    map(),
    "copy.#table.copyFrom(this.#table)",
    "copy.#table = this.#table",
  ],
  "a stale row after a callback": [
    map(),
    /const current = this.#table.find\(.*?\);/g,
    "const current = row;",
  ],
  "NaN that is not NaN": [map({ key: "f64" }), " || Object.is(left, right)", ""],
  "a hash that tells -0 from 0": [map({ key: { tuple: ["f64"] } }), "value + 0", "value"],
  "bytes that are kept without a copy": [map({ value: "bytes" }), "new Uint8Array(value)", "value"],
  "a hash that does not fold case": [
    map({ key: "string", identity: "ascii-case-insensitive" }),
    "lowerAscii(text.charCodeAt(i))",
    "text.charCodeAt(i)",
  ],
  "an unordered table that misses a change during iteration": [
    map({ order: "any" }),
    "this.changes += 2",
    "this.changes += 0",
  ],
  "a key outside its range that finds a neighbour": [
    map({ key: { tuple: [{ range: [0, 1] }, { range: [0, 1] }] }, hash: "direct" }),
    "key1 > 1",
    "key1 > 2",
  ],
  "a cache that does not count a read as a use": [
    map({ size: 3, evict: "least-recently-used" }),
    "this.#table.use(row);",
    "",
  ],
  "an eviction that is not reported": [
    map({ size: 2, evict: "oldest" }),
    "this.reports.add(onEvict, ...evicted);",
    "",
  ],
  "a slice that is one unit late": [
    map({ key: "string", slices: true }),
    "from.charCodeAt(start + at)",
    "from.charCodeAt(start + at + 1)",
  ],
  "an arena that forgets a key's new place": [
    map({ key: "bytes" }),
    "items[used++] = old[i]",
    "items[used++] = old[i + 1]",
  ],
  "an unordered pair that is hashed in order": [
    map({ key: { array: "u8", size: 2 }, identity: "unordered" }),
    "Math.max(key0, key1)",
    "key1",
  ],
  "an interner that counts from 1": [
    { kind: "interner", element: "u8" },
    "return this.#table.size - 1;",
    "return this.#table.size;",
  ],
  "a pop that leaves its element": [
    { kind: "array", element: "u8", size: "runtime" },
    "this.#length = index;",
    "",
  ],
  "JSON that loses NaN": [map({ value: "f64", json: true }), "-0|NaN|", "-0|"],
  "a radix sort that is not stable": [
    {
      kind: "array",
      element: { struct: { a: "bool", b: "u8" }, identity: { by: ["a"] } },
      size: 8,
    },
    "const index = from[at] ?? 0;",
    "const index = from[length - 1 - at] ?? 0;",
  ],
  "a sort that is not stable": [
    {
      kind: "array",
      element: { struct: { a: { list: "bool" }, b: "u8" }, identity: { by: ["a"] } },
      size: 8,
    },
    "<= 0 ?",
    "< 0 ?",
  ],
  "an index one past the end": [
    { kind: "array", element: "i32", size: 4 },
    "index >= 4) throw",
    "index > 4) throw",
  ],
  "a multimap that loses the end of a chain": [
    { kind: "multimap", key: "bool", value: "i32" },
    "index === count - 1 ? before : last",
    "last",
  ],
};

test.each(Object.entries(FAULTS))("the suite catches %s", async (_, [definition, piece, fault]) => {
  // Under some seeds of the hash, `stats` of a broken index never ends.
  const random = vi.spyOn(Math, "random").mockReturnValue(0.6180339887);
  onTestFinished(() => random.mockRestore());
  const schema = { containers: { C: definition } };
  const sound = sourceOf(schema);
  const source = sound.replaceAll(piece, fault);
  expect(source).not.toBe(sound);
  expect(await violations(schema, { source: sound })).toEqual({});
  expect(await violations(schema, { source, runs: 400 })).toHaveProperty("C");
});
