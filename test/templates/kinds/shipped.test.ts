import { describe, expect, test } from "vitest";
import { findViolation, generatedSubject } from "../../../generator/conformance/index.ts";
import { container, evaluate, planOf, range, refusalOf, textOf } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

/** Rows that follow those of a test, and sort after them. Columns get enough to be too many for literals. */
const FILLERS = { literals: 3, columns: 4100, image: 3 };

function shipped(layout, definition, items, fillerOf) {
  const rows = [...items, ...range(FILLERS[layout], fillerOf)];
  const storage = layout === "image" ? "packed" : "local";
  const module = planOf(
    { containers: { C: { ...definition, storage, data: "rows.json" } } },
    { "rows.json": rows },
  );
  const [plan] = module.containers;
  expect(plan.constant.rows.kind).toBe(layout);
  const source = textOf(module);
  const subjectOf = (text) =>
    generatedSubject(plan, evaluate(text), () => undefined, plan.constant.rows.bytes);
  return {
    table: subjectOf(source).create([]),
    violationOf: (change = (text) => text) =>
      findViolation(subjectOf(change(source)), { seed: 1, runs: 10 }),
  };
}

const word = (at) => `zz${at}`;
const wordPair = (at) => [word(at), at % 200];
const CODES = { kind: "map", key: "string", value: "u8", order: "sorted" };
const CODE_ROWS = Object.entries({ 44: 3, 1: 1, 4420: 4, 12: 2, 44208: 5, 4421: 6 });

describe.each(Object.keys(FILLERS))("as %s", (layout) => {
  test("a sorted map finds the range of a number", async () => {
    const { table, violationOf } = shipped(
      layout,
      { kind: "map", key: "u32", value: "string", order: "sorted" },
      [
        [30, "c"],
        [10, "a"],
        [20, "b"],
      ],
      (at) => [1e9 + at * 3, "far"],
    );
    expect([9, 10, 19.5, 1e6].map((key) => table.floor(key)?.[1])).toEqual([
      undefined,
      "a",
      "a",
      "c",
    ]);
    expect([table.first(), table.higher(10), table.rank(21), table.at(2)]).toEqual([
      [10, "a"],
      [20, "b"],
      2,
      [30, "c"],
    ]);
    expect([...table.range({ gt: 10, lte: 30, reverse: true })]).toEqual([
      [30, "c"],
      [20, "b"],
    ]);
    expect([table.countRange({ gte: 30, lt: 10 }), table.floor(NaN)]).toEqual([0, table.last()]);
    expect(() => table.floor("1")).toThrow(TypeError);
    expect(["popFirst", "deleteRange", "set"].filter((name) => name in table)).toEqual([]);
    expect(await violationOf()).toBeUndefined();
  });

  test.each([false, true])(
    "the longest prefix is found, with descending: %s",
    async (descending) => {
      const key = { type: "string", descending };
      const { table, violationOf } = shipped(
        layout,
        { ...CODES, key, slices: true },
        CODE_ROWS,
        wordPair,
      );
      const sources = ["442089", "44209", "4429", "4", "", "13", "0", "12"];
      expect(sources.map((source) => table.longestPrefix(source)?.[0])).toEqual([
        "44208",
        "4420",
        "44",
        undefined,
        undefined,
        "1",
        undefined,
        "12",
      ]);
      expect(table.longestPrefix("+4421", 1)).toEqual(["4421", 6]);
      expect(table.countRange({ prefix: "442" })).toBe(3);
      expect(await violationOf()).toBeUndefined();
    },
  );

  test("a fault in range fails verification, however few methods there are", async () => {
    const { violationOf } = shipped(layout, { ...CODES, methods: ["range"] }, CODE_ROWS, wordPair);
    const planted = (right, wrong) => (text) => {
      expect(text).toContain(right);
      return text.replace(right, wrong);
    };
    expect(await violationOf(planted("table.size - gap", "table.size - gap - 1"))).toMatch(/range/);
    expect(await violationOf(planted("edge(gte, gt,", "edge(gt, gte,"))).toMatch(/range/);
    expect(await violationOf(planted("edge(lt, lte,", "edge(lte, lt,"))).toMatch(/range/);
  });

  const TOWNS = { kind: "multimap", key: "string", value: "u8", identity: "case-insensitive" };
  const TOWN_ROWS = [
    ["Paris", 2],
    ["lyon", 9],
    ["PARIS", 1],
    ["Nice", 6],
    ["paris", 2],
  ];

  test("a multimap keeps each key's values together, in the order of the rows", async () => {
    const { table, violationOf } = shipped(layout, TOWNS, TOWN_ROWS, wordPair);
    expect([table.size - table.keyCount, table.getAll("paris"), table.getAll("Pau")]).toEqual([
      2,
      [2, 1, 2],
      [],
    ]);
    expect([
      table.get("LYON"),
      table.count("paris"),
      table.getAt("paris", 1),
      table.getAt("paris", 3),
    ]).toEqual([9, 3, 1, undefined]);
    expect([...table].slice(0, 4).join(" ")).toBe("Paris,2 Paris,1 Paris,2 lyon,9");
    expect(await violationOf()).toBeUndefined();
  });

  test("the items of a sorted multimap are its pairs", async () => {
    const rows = [...TOWN_ROWS, ["paris", 7]];
    const { table, violationOf } = shipped(layout, { ...TOWNS, order: "sorted" }, rows, wordPair);
    expect([table.ceiling("o"), table.floor("q"), table.at(3)].join(" ")).toBe(
      "Paris,2 Paris,7 Paris,1",
    );
    expect([table.rank("paris"), table.rank("q"), table.countRange({ prefix: "P" })]).toEqual([
      2, 6, 4,
    ]);
    expect(
      [...table.range({ gt: "lyon", lt: "q", reverse: true })].map(([, code]) => code),
    ).toEqual([7, 2, 1, 2, 6]);
    expect(await violationOf()).toBeUndefined();
  });

  test.each([
    ["string", (text) => text, (text) => text],
    ["bytes", (text) => Buffer.from(text).toString("hex"), (text) => Buffer.from(text)],
  ])("an interner of %s goes both ways", async (element, spell, keyOf) => {
    const definition = { kind: "interner", element, slices: true };
    const { table, violationOf } = shipped(layout, definition, ["the", "é", "a"].map(spell), (at) =>
      spell(word(at)),
    );
    expect(["the", "a", "an"].map((text) => table.idOf(keyOf(text)))).toEqual([0, 2, -1]);
    expect([
      Buffer.from(table.get(1)).toString(),
      table.idOfSlice(Buffer.from("(é)"), 1, 3),
    ]).toEqual(["é", 1]);
    expect(() => table.get(table.size)).toThrow(RangeError);
    expect(await violationOf()).toBeUndefined();
  });
});

test("keys whose order depends on the version of Unicode are ranked where the table runs", () => {
  const entries = ["ᲐᲑ", "b", "😀", "აა", "აგ", "a😀", "a", "ᲐᲑ"].map((key, at) => [key, at]);
  const table = container({
    kind: "multimap",
    key: "string",
    value: "u8",
    identity: "case-insensitive",
    order: "sorted",
    entries,
  });
  expect(range(8, (rank) => table.at(rank)[1])).toEqual([6, 5, 1, 3, 0, 7, 4, 2]);
  expect([table.rank("აგ"), table.countRange({ prefix: "ა" })]).toEqual([6, 4]);
});

describe("longestPrefix of a table that changes", () => {
  const sorted = (element, items) =>
    new (container({ kind: "set", element, order: "sorted" }))(items);

  test("gives the key as it was spelled, and the empty key if no other fits", () => {
    const set = sorted({ type: "string", identity: "ascii-case-insensitive" }, [
      "&Not",
      "&notin;",
      "",
    ]);
    expect(["&NOTIN;", "&notit;", "&no"].map((source) => set.longestPrefix(source))).toEqual([
      "&notin;",
      "&Not",
      "",
    ]);
  });

  test("takes bytes of any length for a key of a fixed one", () => {
    const set = sorted({ bytes: 2 }, [Uint8Array.of(1, 2)]);
    expect([0, 1, 2].map((start) => set.longestPrefix(Uint8Array.of(0, 1, 2), start))).toEqual([
      undefined,
      Uint8Array.of(1, 2),
      undefined,
    ]);
  });

  test("checks its arguments as a slice does", () => {
    const set = sorted("string", ["a"]);
    for (const start of [-1, 2, 0.5, NaN, "0"])
      expect(() => set.longestPrefix("a", start)).toThrow(RangeError);
    expect(() => set.longestPrefix(Buffer.from("a"))).toThrow(TypeError);
  });

  test("reads no more of a source than its keys have", () => {
    const { C, workOf } = counted("kind: set, element: string, order: sorted");
    const [set, source] = [new C(range(1000, String)), "12".repeat(500_000)];
    expect(workOf(() => expect(set.longestPrefix(source, 2)).toBe("121")).all).toBeLessThan(200);
  });
});

const LIST = { kind: "interner", element: "string" };
const GROUPS = { kind: "multimap", key: "string", value: "u8" };

test.each([
  [{ ...GROUPS, order: "sorted" }, "", /a multimap takes no "order" unless it only reads/],
  [
    { ...GROUPS, data: { file: "d.csv", duplicates: "first" } },
    "key,value\na,1",
    /each row adds a value/,
  ],
  [{ ...LIST, data: { file: "d.txt", duplicates: "first" } }, "a", /would shift the ids/],
  [{ ...LIST, data: "d.txt" }, "a\nb\na", /d.txt:3:1: duplicate key.* only one id/],
  [{ ...LIST, data: "d.txt" }, "a\r\n\r\nb", /d.txt:2:1: this line is blank/],
  [{ ...LIST, data: "d.txt" }, "a\n \nb", /d.txt:2:1: this line is blank/],
  [{ ...LIST, data: "d.txt" }, "a\r\nb\r\n\r\n", /^accepted$/],
  [{ ...LIST, data: { file: "d.txt", trim: false } }, "a\n \nb", /^accepted$/],
  [{ ...LIST, data: { file: "d.txt", trim: false } }, "a\n\n ", /d.txt:2:1: this line is blank/],
  [{ ...LIST, entries: ["a"], order: "sorted" }, "", /an interner takes no "order"/],
  [{ kind: "multiset", element: "u8", storage: "packed" }, "", /is for sets, maps/],
  [{ kind: "set", element: "json", entries: [1], order: "sorted" }, "", /has none. Remove "order"/],
  [
    { ...CODES, identity: "nfc", methods: ["longestPrefix"] },
    "",
    /It needs a key that is a string or bytes/,
  ],
  [{ ...GROUPS, entries: { a: 1 }, methods: ["floor"] }, "", /It comes with "order: sorted"/],
])("%j with the file %j gives %s", (definition, text, message) => {
  expect(refusalOf({ containers: { C: definition } }, { "d.txt": text, "d.csv": text })).toMatch(
    message,
  );
});
