import { expect, test } from "vitest";
import { container, evaluate, planOf, range, sourceOf, violations } from "../../support/build.ts";

const filler = range(4100, (at) => [`key${at}`, "x".repeat(at % 40)]);
const mapOf = (entries, more) => ({
  kind: "map",
  key: "string",
  value: "string",
  entries: [...entries, ...filler],
  ...more,
});

test("small tables keep their literals, and large ones are a line for each entry", () => {
  const kindOf = (entries) =>
    planOf({ containers: { C: { ...mapOf([]), entries } } }).containers[0].constant.rows.kind;
  expect([kindOf(filler.slice(0, 4000)), kindOf(filler)]).toEqual(["literals", "text"]);
  expect(sourceOf({ containers: { C: mapOf([["Zürich", "a b"]]) } })).toContain(
    "\nZürich\ta b\\n\\\n",
  );
});

const HOSTILE = [
  '"; throw 1; "',
  "'",
  "\\",
  "\\n",
  "`${0}`",
  "*/",
  "//# sourceMappingURL=a",
  "// monocon puts rows here: C 0",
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
    expect(texts.map((text) => table.get(text))).toEqual(texts);
    expect(sourceOf({ containers: { C: definition } })).not.toMatch(/^\/\/#|[\r\u2028\u202e\0]/m);
  },
);

test("a key is not found across the end of a cell, whatever its hash", () => {
  const source = sourceOf({ containers: { C: mapOf([]) } });
  const table = evaluate(source.replaceAll("0x01000193", "0")).C;
  expect(["key1", "key1\tx", "key0\t", "key", "ey1"].filter((key) => table.has(key))).toEqual([
    "key1",
  ]);
});

test("a cursor stays off the end", () => {
  const cursor = container(mapOf([])).cursor();
  expect(() => cursor.key).toThrow(RangeError);
  let count = 0;
  while (cursor.next()) count += Number(cursor.key === filler[count][0]);
  expect([count, cursor.next()]).toEqual([filler.length, false]);
  expect(() => cursor.key).toThrow(RangeError);
});

test("slices, getInto and an identity that reorders the fields work on rows", async () => {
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
  expect([sliced.getSlice("-key1-", 1, 5), sliced.hasSlice(Buffer.from("é😀"), 0, 6)]).toEqual([
    "x",
    true,
  ]);
});
