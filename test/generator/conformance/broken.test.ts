import { expect, test } from "vitest";
import { sourceOf, violations } from "../../support/build.ts";

const map = (more = {}) => ({ kind: "map", key: "i32", value: "i32", ...more });

/** A container, then a piece of its generated code and what breaks it. */
const FAULTS = {
  "a removal that cuts probes short": [map(), "=== 0 ? 0 : -1;", "=== 0 ? 0 : 0;"],
  "iterators that are not told of compaction": [map(), "this.endEra(this.removed);", ""],
  "iterators that are not told of clear": [map(), "this.endEra(undefined);", ""],
  "a fraction that finds an integer": [
    map(),
    "(key | 0) !== key) return undefined;",
    "false) return undefined; key |= 0;",
  ],
  "a value that wraps around": [map({ value: "u8" }), "(value & 0xff) !== value", "false"],
  "a fixed table with one place too few": [map({ size: 5 }), "this.size === 5", "this.size === 4"],
  "a clone that shares its rows": [map(), "other.int32s.slice()", "other.int32s"],
  "a stale row after a callback": [
    map(),
    /const current = this.#table.find\(.*?\);/g,
    "const current = entry;",
  ],
  "NaN that is not NaN": [map({ key: "f64" }), " || (left !== left && right !== right)", ""],
  "a hash that tells -0 from 0": [map({ key: { tuple: ["f64"] } }), "key0 + 0", "key0"],
  "bytes that are kept without a copy": [map({ value: "bytes" }), "new Uint8Array(value)", "value"],
  "a hash that does not fold case": [
    map({ key: "string", identity: "ascii-case-insensitive" }),
    "lowerAscii(text.charCodeAt(i))",
    "text.charCodeAt(i)",
  ],
  "an open table that misses a change during iteration": [
    map({ order: "any" }),
    "this.version + 2",
    "this.version",
  ],
  "a sort that is not stable": [
    {
      kind: "array",
      element: { struct: { a: "bool", b: "u8" }, identity: { by: ["a"] } },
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
  const schema = { containers: { C: definition } };
  const sound = sourceOf(schema);
  const source = sound.replaceAll(piece, fault);
  expect(source).not.toBe(sound);
  expect(await violations(schema, { source: sound })).toEqual({});
  expect(await violations(schema, { source, runs: 400 })).toHaveProperty("C");
});
