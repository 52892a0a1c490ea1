import { expect, test } from "vitest";
import {
  build,
  container,
  evaluate,
  planOf,
  range,
  sourceOf,
  violations,
} from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const filler = range(4100, (at) => [`key${at}`, "x".repeat(at % 40)]);
const mapOf = (entries, more) => ({
  kind: "map",
  key: "string",
  value: "string",
  entries: [...entries, ...filler],
  ...more,
});

/** A table that has not been asked yet, and so searches its columns. */
const unused = (table) => new table.constructor();

test("small tables keep their literals, and large ones are columns", () => {
  const kindOf = (entries) =>
    planOf({ containers: { C: { ...mapOf([]), entries } } }).containers[0].constant.rows.kind;
  expect([2000, 2001].map((size) => kindOf(filler.slice(0, size)))).toEqual([
    "literals",
    "columns",
  ]);
});

test("a module has only the columns and the encodings that it uses", () => {
  const sorted = range(3000, (at) => [at * 3, at % 2 === 0]);
  const namesIn = (entries, methods) =>
    new Set(
      sourceOf({
        containers: { C: { kind: "map", key: "u32", value: "bool", entries, methods } },
      }).match(/digitsOfC\w+|bySteps|sharedStarts|byCodes|CellSource|write[A-Z]\w+/g),
    );
  const [keys, values] = [["bySteps", "digitsOfCKey"], "digitsOfCValue"];
  expect(namesIn(sorted, ["has"])).toEqual(new Set(keys));
  expect(namesIn(sorted)).toEqual(new Set([...keys, values]));
  expect(namesIn(sorted.toReversed(), ["get"])).toEqual(new Set([...keys, values]));
  expect(namesIn(sorted.toReversed(), ["keys"])).toEqual(new Set([...keys, "digitsOfCOrder"]));
});

test("where nothing shows the order of the rows, it does not change the module", () => {
  const sourceFor = (entries) =>
    sourceOf({ containers: { C: { ...mapOf([]), entries, methods: ["get"] } } });
  expect(sourceFor(filler.toReversed())).toBe(sourceFor(filler));
});

test("the first lookup builds nothing, and later ones cost far less", () => {
  const entries = JSON.stringify(range(20_000, (at) => [`key${at}`, at % 999]));
  const { C, workOf } = counted(`kind: map, key: string, value: u16, entries: ${entries}`);
  const lookUp = () => expect(C.get("key12345")).toBe(357);
  const first = workOf(lookUp);
  expect([first.arrays, first.steps < 2000]).toEqual([0, true]);
  for (let at = 0; at < 2000; at++) C.get(`key${at * 7}`);
  const later = workOf(lookUp);
  expect([later.arrays, later.steps < 12]).toEqual([0, true]);
});

test.each([
  ["string", (at) => `${["", "a", "\xff", "\u0100", "\uffff"][at % 5]}${["z", "\0"][at % 2]}${at}`],
  [{ type: "string", descending: true }, (at) => `k${at}`],
  [
    { type: "string", identity: "case-insensitive" },
    (at) => `${at % 101 ? ["É", "e"][at % 2] : "\u2c00"}${at}`,
  ],
  [{ struct: { a: "string", b: "i32" }, descending: true }, (at) => ({ a: `${at % 7}`, b: at })],
  ["f64", (at) => at / 8 - 100],
  [{ record: "u16" }, (at) => (at % 2 ? { a: at, b: 0 } : { b: at, a: 2 })],
])("a search with no index finds each key of %j, and no other", (element, keyAt) => {
  const keys = range(8200, keyAt).filter((_, at) => at % 4 < 2);
  const table = container({ kind: "set", element, entries: keys });
  let fresh;
  const wrong = range(8200).filter((at) => {
    if (at % 30 === 0) fresh = unused(table);
    return fresh.has(keyAt(at)) !== at % 4 < 2;
  });
  expect([wrong, [...unused(table)]]).toEqual([[], keys]);
});

test("keys whose order depends on the version of Unicode do not count in that of the rows", () => {
  const rowsOf = (odd) =>
    planOf({ containers: { C: mapOf([[odd, ""]], { identity: "case-insensitive" }) } })
      .containers[0].constant.rows;
  expect(["Ḩ東京", "\ua7cb"].map((odd) => rowsOf(odd).sortedCount)).toEqual([4101, 4100]);
});

test("a module holds no character beyond Latin-1, which would double its memory", () => {
  const C = mapOf([["東京", "😀"]], { slices: true, identity: "ascii-case-insensitive" });
  const D = { kind: "map", key: "f64", value: "json", entries: range(2100, (at) => [at, [at]]) };
  expect(sourceOf({ containers: { C, D } }).match(/.*[\u0100-\uffff].*/g)).toBeNull();
});

const HOSTILE = [
  '"; throw 1; "',
  "'",
  "\\",
  "\\n",
  "`${0}`",
  "*/",
  "//# sourceMappingURL=a",
  "// monocon puts digits here: C 0 0\\",
  "</script>",
  "<!--",
  "$&",
  "\r",
  "\u2028",
  "\ud800",
  "\u202e",
  " ",
  "",
  "é".repeat(70_000),
];

test.each([[HOSTILE], [[...HOSTILE, "\t", "a\nb", "\0", "\0\t"]]])(
  "any text stays text",
  (texts) => {
    const definition = mapOf(texts.map((text) => [text, text]));
    const table = container(definition);
    expect([...table]).toEqual(definition.entries);
    expect(texts.map((text) => [table.get(text), unused(table).get(text)])).toEqual(
      texts.map((text) => [text, text]),
    );
    expect(sourceOf({ containers: { C: definition } })).not.toMatch(
      /^\/\/#|<\/script|<!--|[\r\u2028\u202e\0]/m,
    );
  },
);

test("any text stays text in a list", () => {
  const texts = [...HOSTILE, "\t", "a\nb", "\0", "\0\t"];
  const entries = [["all", texts], ...filler.map(([key]) => [key, []])];
  expect(container({ ...mapOf([]), value: { list: "string" }, entries }).get("all")).toEqual(texts);
});

test("the index compares whole keys, whatever their hashes", () => {
  const source = sourceOf({ containers: { C: mapOf([]) } });
  const table = evaluate(source.replaceAll("finishHash(hash);", "0;")).C;
  for (const [key] of filler.slice(0, 100)) table.has(key);
  expect(source).toContain("finishHash(hash);");
  expect(["key1", "key1key10", "key", "ey1"].filter((key) => table.has(key))).toEqual(["key1"]);
});

test("verify finds a fault that shows only before there is an index", async () => {
  const schema = { containers: { C: mapOf([]) } };
  const source = sourceOf(schema).replace("low + step < 4100", "low + step < 4000");
  expect(build(schema).C.has("key99")).toBe(true);
  expect((await violations(schema, { source })).C).toMatch(/has\('key9\d+'\) should be: true/);
});

test("a cursor stays off the end", () => {
  const cursor = container(mapOf([])).cursor();
  expect(() => cursor.key).toThrow(RangeError);
  let count = 0;
  while (cursor.next()) count += Number(cursor.key === filler[count][0]);
  expect([count, cursor.next()]).toEqual([filler.length, false]);
  expect(() => cursor.key).toThrow(RangeError);
});

test("slices, getInto and an identity that reorders the fields work on columns", async () => {
  const pairs = filler.map(([a, b]) => ({ a, b }));
  const struct = { a: "string", b: "string" };
  const containers = {
    Sliced: mapOf([["é😀", ""]], { slices: true }),
    Folded: mapOf([["Ab", ""]], { slices: true, identity: "ascii-case-insensitive" }),
    Pairs: {
      kind: "map",
      key: { struct },
      value: { struct },
      entries: pairs.map((pair) => [pair, pair]),
    },
    Reordered: { kind: "set", element: { struct }, identity: { by: ["b", "a"] }, entries: pairs },
  };
  expect(await violations({ containers }, { runs: 150 })).toEqual({});
  const sliced = container(containers.Sliced);
  const ask = () => [sliced.getSlice("-key1-", 1, 5), sliced.hasSlice(Buffer.from("é😀"), 0, 6)];
  expect(range(100, ask)).toEqual(range(100, () => ["x", true]));
});
