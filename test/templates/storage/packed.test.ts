import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { once } from "node:events";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PACKED_V1 } from "../../fixtures/packed-v1.ts";
import { SORTED_GROUPS_AND_IDS } from "../../fixtures/packed-v1-sorted-groups-and-ids.ts";
import { RECORDS_AND_JSON } from "../../fixtures/stored-v1-records-and-json.ts";
import {
  container,
  evaluate,
  range,
  refusalOf,
  scriptOf,
  sourceOf,
  violations,
} from "../../support/build.ts";

const IMAGES = Object.assign(
  ...["v1", "v1-records-and-json", "v1-sorted-groups-and-ids"].map((name) =>
    JSON.parse(
      readFileSync(new URL(`../../fixtures/images-${name}.json`, import.meta.url), "utf8"),
    ),
  ),
);

const packed = (definition) => container({ ...definition, storage: "packed" });
const NAMES = { kind: "map", key: "string", value: "string" };

describe.each(Object.entries({ ...PACKED_V1, ...RECORDS_AND_JSON, ...SORTED_GROUPS_AND_IDS }))(
  "the version 1 image of the %s",
  (name, [definition, items]) => {
    const C = packed(definition);
    const image = Buffer.from(IMAGES[name], "hex");
    const keys = definition.value ? items.map(([key]) => key) : items;

    test("opens whole, finds every key, and is what is packed today", () => {
      const table = C.open(image);
      expect([...table]).toEqual(items);
      const itemsUnder = {
        set: (key) => [table.find(key)],
        map: (key) => [[key, table.get(key)]],
        multimap: (key) => table.getAll(key).map((value) => [key, value]),
        interner: (key) => [table.get(table.idOf(key))],
      }[definition.kind];
      expect([...new Set(keys)].flatMap(itemsUnder)).toEqual(items);
      expect(Buffer.from(C.pack(items)).toString("hex")).toBe(IMAGES[name]);
    });

    test("opens after a change of hash, order or methods", () => {
      const order = definition.kind === "interner" ? undefined : (definition.order ?? "any");
      const table = packed({ ...definition, hash: "siphash", order, methods: ["has"] }).open(image);
      expect(keys.filter((key) => table.has(key))).toEqual(keys);
    });

    test("is refused when cut anywhere, or with any bit flipped", () => {
      for (let at = 0; at < image.length; at++) {
        expect(() => C.open(image.subarray(0, at))).toThrow(/is truncated/);
        const flipped = image.map((byte, place) => (place === at ? byte ^ (1 << (at % 8)) : byte));
        expect(() => C.open(flipped)).toThrow(RangeError);
      }
    });

    test("when damaged and trusted, answers or throws a RangeError", () => {
      const edit = fc.tuple(
        fc.integer({ min: 20, max: image.length - 1 }),
        fc.constantFrom(1, 4, 400),
        fc.oneof(fc.nat(255), fc.constant(255)),
      );
      const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const damaged = new Uint8Array(image);
        for (const [at, count, byte] of edits) damaged.fill(byte, at, at + count);
        try {
          const table = C.open(damaged, { checksum: false });
          for (const key of keys) table.has(key);
          for (const method of ["floor", "getAll", "idOf"])
            keys.forEach((key) => table[method]?.(key));
          table.at?.(1);
          if (typeof keys[0] === "string") table.longestPrefix?.("abc");
          expect([...table].length).toBeLessThan(image.length);
        } catch (error) {
          expect(error).toBeInstanceOf(RangeError);
        }
      });
      fc.assert(property, { seed: 1, numRuns: 400 });
    });
  },
);

test("an image opens only with its own kind and order", () => {
  const definitions = [
    NAMES,
    { ...NAMES, order: "sorted" },
    { ...NAMES, order: "sorted", key: { type: "string", descending: true } },
    { ...NAMES, kind: "multimap" },
    { ...NAMES, kind: "multimap", order: "sorted" },
    { kind: "set", element: "string" },
    { kind: "interner", element: "string" },
  ];
  for (const from of definitions)
    for (const to of definitions.filter((each) => each !== from))
      expect(() => packed(to).open(packed(from).pack([]))).toThrow(/its kind, order, types/);
});

test("a sorted image has the same bytes in whatever order its entries come, and no more than another", () => {
  const entries = range(50, (at) => [`key ${(at * 7) % 50}`, `value ${at % 3}`]);
  const C = packed({ ...NAMES, order: "sorted" });
  expect(C.pack([[entries[0][0], "replaced"], ...entries.toReversed()])).toEqual(C.pack(entries));
  expect(C.pack(entries).length).toBeLessThanOrEqual(
    packed(NAMES).pack([...C.open(C.pack(entries))]).length,
  );
});

test.each(["map", "multimap"])(
  "a sorted %s is packed from an object that is used again",
  (kind) => {
    const C = packed({ kind, key: { list: "u8" }, value: "bytes", order: "sorted" });
    function* reusing() {
      const pair = [[0], new Uint8Array(1)];
      for (const number of [3, 1, 2]) yield (pair.forEach((each) => each.fill(number)), pair);
    }
    expect([...C.open(C.pack(reusing()))]).toEqual(
      [1, 2, 3].map((at) => [[at], Uint8Array.of(at)]),
    );
  },
);

test("a sorted image compares its UTF-8 by code unit, as strings compare", () => {
  const C = packed({ kind: "set", element: "string", order: "sorted" });
  const words = ["a", "aé", "a\ud83d", "a😀", "a😀b", "a\ud83d\uffff", "a\ue000", "a\uffff"].sort();
  const table = C.open(C.pack(words.toReversed()));
  expect(words.map((word) => [table.rank(word), table.longestPrefix(`${word}!`)])).toEqual(
    words.map((word, rank) => [rank, word]),
  );
  expect([table.countRange({ prefix: "a\ud83d" }), table.longestPrefix("a😁")]).toEqual([
    4,
    "a\ud83d",
  ]);
});

test("an interner is not packed with a repeated element", () => {
  const C = packed({ kind: "interner", element: "string", identity: "ascii-case-insensitive" });
  expect(() => C.pack(["a", "b", "A"])).toThrow(
    new RangeError("C: the element is repeated, which would shift the ids after it"),
  );
});

test("open names the cause", () => {
  const C = packed(NAMES);
  const image = C.pack([["a", "b"]]);
  const snapshot = new (container({ ...NAMES, snapshot: true }))().toBytes();
  expect(() => C.open(snapshot)).toThrow(new RangeError("C: these bytes are not an image"));
  expect(() => C.open(image.with(4, 2))).toThrow(/format version 2, which needs a newer monocon/);
  expect(() => C.open(Uint8Array.of(...image, 0))).toThrow(/longer than it says/);
  expect(() => packed({ ...NAMES, identity: "nfc" }).open(image)).toThrow(/of another schema/);
  expect(() => C.open("image.bin")).toThrow(TypeError);
  for (const options of [true, false, null, { cheksum: false }, { checksum: "no" }])
    expect(() => C.open(image, options)).toThrow(TypeError);
  expect(() => new C([["a", "b"]])).toThrow(/no public constructor: use C\.open/);
});

test("an image is read where it lies, and what is read is a copy", () => {
  const C = packed({ kind: "map", key: "u8", value: "bytes" });
  const bytes = Buffer.from([0, ...C.pack([[1, Uint8Array.of(77)]])]).subarray(1);
  const table = C.open(bytes);
  table.get(1).fill(0);
  expect(table.get(1)).toEqual(Uint8Array.of(77));
  bytes[bytes.indexOf(77, 28)] = 78;
  expect(table.get(1)).toEqual(Uint8Array.of(78));
});

test("one shared image serves a worker", async () => {
  const definition = { ...NAMES, storage: "packed" };
  const image = container(definition).pack([["a", "é".repeat(200)]]);
  const workerData = new SharedArrayBuffer(image.length);
  new Uint8Array(workerData).set(image);
  const script = `${scriptOf(sourceOf({ containers: { C: definition } }), "cjs")}
    const threads = require("node:worker_threads");
    threads.parentPort.postMessage(C.open(threads.workerData).get("a"));`;
  expect(await once(new Worker(script, { eval: true, workerData }), "message")).toEqual([
    "é".repeat(200),
  ]);
});

test("a repeated key gives the bytes of the Map that it would make, also from an object that is used again", () => {
  const C = packed({ kind: "map", key: "u8", value: { list: "string" } });
  const entries = [
    [1, ["first", "both"]],
    [2, ["both"]],
    [1, ["second"]],
    [3, ["first"]],
    [2, ["last"]],
  ];
  function* reusing() {
    const list = [];
    for (const [key, items] of entries) yield [key, (list.splice(0, 9, ...items), list)];
    list.length = 0;
  }
  expect(C.pack(reusing())).toEqual(C.pack(new Map(entries)));
});

test("a repeated string is stored once", () => {
  const image = Buffer.from(
    packed(NAMES).pack(range(1000, (at) => [`${at}`, `Europe/Zone${at % 2}`])),
  );
  expect(image.toString("latin1").match(/Europe\/Zone\d/g)).toEqual([
    "Europe/Zone0",
    "Europe/Zone1",
  ]);
});

test("keys and values of every length are found among many", () => {
  const entries = [
    ...range(300, (length) => "k".repeat(length)),
    "é".repeat(9000),
    ...range(20_000, String),
  ].map((key) => [key, `${key}!`]);
  const C = packed({ ...NAMES, slices: true });
  const table = C.open(C.pack(entries));
  expect(entries.map(([key]) => [key, table.get(key)])).toEqual(entries);
  expect(
    entries.filter(
      ([key]) => table.has(`${key}?`) || !table.hasSlice(`<${key}>`, 1, key.length + 1),
    ),
  ).toEqual([]);
});

test("a long string that is repeated is decoded once", () => {
  const C = packed({ kind: "map", key: "u8", value: { list: "string" } });
  const [one, other] = ["é".repeat(200), "x".repeat(200)];
  const list = range(1000, (at) => (at % 2 ? one : other));
  const source = sourceOf({
    containers: { C: { kind: "map", key: "u8", value: { list: "string" }, storage: "packed" } },
  }).replace(/function decodeUtf8\(.*/, "$& calls.push(length);");
  const calls = [];
  const Counted = evaluate(`import { calls } from "test";${source}`, { calls }).C;
  const table = Counted.open(C.pack(range(3, (key) => [key, list])));
  expect([...table.values()]).toEqual([list, list, list]);
  expect(calls).toEqual([200, 400, 200, 400]);
});

/** Runs `act` as an engine would that does not know `character`, and counts what it normalizes. */
function withoutKnowing(character, act) {
  const spies = ["toLowerCase", "toUpperCase", "normalize"].map((name) => {
    const known = String.prototype[name];
    return vi.spyOn(String.prototype, name).mockImplementation(function (...inputs) {
      return this.split(character)
        .map((part) => known.apply(part, inputs))
        .join(character);
    });
  });
  try {
    return [act(), Math.max(...spies.map(({ mock }) => mock.calls.length))];
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const FOLDED = { type: "string", identity: "case-insensitive" };

test.each([
  [FOLDED, "Ж", ["Ω", "aЖ"]],
  [FOLDED, "𐐀", ["Ω", "𐐀"]],
  [{ string: 9, identity: "nfc" }, "\u0301", ["x\u0301", "e\u0301"]],
  [{ type: "string", identity: "nfc" }, "\u0316", ["e\u0301", "\u0316\u0301", "e\u0316\u0301"]],
  [
    { tuple: ["string", FOLDED, "json"] },
    "Ж",
    [
      ["ЖЖЖЖ", "a", {}],
      ["", "ЖЖЖЖ", []],
    ],
  ],
])(
  "open finds a key of %j that another Unicode normalizes differently: %s",
  (element, character, keys) => {
    const C = packed({ kind: "set", element });
    const [older] = withoutKnowing(character, () => C.pack(keys));
    const newer = C.pack(keys);
    const refusal = /another version of Unicode/;
    expect(() => C.open(older)).toThrow(refusal);
    expect(() => withoutKnowing(character, () => C.open(newer, { checksum: false }))).toThrow(
      refusal,
    );
    expect([...C.open(newer)]).toEqual(keys);
  },
);

test("for that it looks up only the keys that have a new character", () => {
  const C = packed({ kind: "set", element: FOLDED });
  const image = C.pack(range(5000, (at) => `Ключ ${at} कि`));
  const [table, calls] = withoutKnowing("Ж", () => C.open(image));
  expect([table.size, calls < 10]).toEqual([5000, true]);
});

test("packed tables conform, with pack or without it", async () => {
  const containers = {
    Names: { ...NAMES, storage: "packed", slices: true, identity: "ascii-case-insensitive" },
    Tokens: { kind: "set", element: "bytes", storage: "packed", slices: true },
    Reader: {
      kind: "map",
      key: "f64",
      value: { struct: { a: "string" } },
      storage: "packed",
      methods: ["get", "getInto", "keys"],
    },
  };
  expect(await violations({ containers }, { runs: 30 })).toEqual({});
});

test.each([
  [{ kind: "array", element: "u8", size: 2 }, /is for sets, maps, multimaps and interners/],
  [{ ...NAMES, value: "unknown" }, /"unknown" is held by reference/],
  [{ ...NAMES, identity: { from: "./k.js", canonical: "f" } }, /Use a built-in identity/],
  [{ ...NAMES, size: 4 }, /Remove "size"/],
  [{ ...NAMES, snapshot: true }, /Remove "snapshot"/],
  [{ ...NAMES, json: true }, /Remove "json"/],
  [{ ...NAMES, size: 4, evict: "oldest" }, /evicts nothing/],
])("a packed %j is refused", (definition, message) => {
  expect(refusalOf({ containers: { C: { ...definition, storage: "packed" } } })).toMatch(message);
});
