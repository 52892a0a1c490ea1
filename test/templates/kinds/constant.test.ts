import { format } from "prettier";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "../../../generator/common/limits.ts";
import {
  container,
  evaluate,
  planOf,
  printed,
  range,
  refusalOf,
  sourceOf,
} from "../../support/build.ts";

test.each(["string", "u32"])("every one of 10,000 %s keys is found, and nothing else", (key) => {
  const keyOf = (at) => (key === "string" ? `word${at}` : at * 3);
  const definition = {
    kind: "map",
    key,
    value: "u16",
    entries: range(10_000, (at) => [keyOf(at), at]),
  };
  const table = container(definition);
  expect(range(11_000, (at) => table.get(keyOf(at)))).toEqual([
    ...range(10_000),
    ...range(1000, () => undefined),
  ]);
  expect(sourceOf({ containers: { C: definition } })).toBe(
    printed({ containers: { C: definition } }),
  );
});

test.each([
  ["f32", "1e39"],
  ["f64", "-1e999"],
])("an entry of %s cannot be %s, which would become infinite", (element, number) => {
  const tableOf = (entry) => `{ kind: set, element: ${element}, entries: [${entry}] }`;
  expect(refusalOf(`containers: { C: ${tableOf(number)} }`)).toMatch(/within the range of an f/);
  expect([...container(tableOf(".inf"))]).toEqual([Infinity]);
});

test("a few long values go into columns, whose limit they must keep", () => {
  const definition = {
    kind: "map",
    key: "u8",
    value: "string",
    entries: [[1, "x".repeat(2 ** 20 + 1)]],
  };
  const schema = { containers: { C: definition } };
  expect(planOf(schema).containers[0].constant.rows.kind).toBe("columns");
  expect(container(definition).get(1)).toHaveLength(2 ** 20 + 1);
  const { moduleCharacters } = LIMITS;
  onTestFinished(() => void Object.assign(LIMITS, { moduleCharacters }));
  LIMITS.moduleCharacters = 2 ** 20;
  expect(refusalOf(schema)).toMatch(/the limit for a table in a module/);
});

test("a key is found by an engine whose Unicode folds it otherwise", () => {
  const entries = range(50, (at) => `\u2c00${at}`.repeat(3));
  const definition = { kind: "set", element: "string", identity: "case-insensitive", entries };
  const source = sourceOf({ containers: { C: definition } });
  const older = evaluate(source.replace(/function foldCase\(.*/, "$& return text;")).C;
  expect([older.has(entries[0].toLowerCase()), entries.filter((key) => older.has(key))]).toEqual([
    false,
    entries,
  ]);
});

test("entries mean what was typed, and cannot be changed through what is handed out", () => {
  const table = container(
    "{ kind: map, key: string, value: { list: string }, identity: case-insensitive, entries: { NO: [007], straße: [] } }",
  );
  table.get("no").push("x");
  expect([table.get("No"), table.has("STRASSE"), table.set]).toEqual([["007"], true, undefined]);
});

test.each([
  [
    "element: string, identity: ascii-case-insensitive, entries: [if,\n   IF]",
    /^test.yaml:2:4: duplicate key: "IF" is the same as "if" on line 1/,
  ],
  ["element: f32, entries: [0.1, 0.10000000001]", /duplicate key/],
  [
    "element: u8, entries: [1, 256]",
    /^test.yaml:1:57: this must be an integer from 0 to 255, not "256"/,
  ],
  ["element: date, entries: [2030-02-30]", /must be a date/],
  ["element: { enum: [red] }, entries: [rde]", /Did you mean "red"/],
  ["element: { struct: { x: u8, y: u8 } }, entries: [{ x: 1 }]", /the field "y" is missing/],
  ["element: string, identity: { from: ./k.js, canonical: f }, entries: [a]", /is not run then/],
  ["element: unknown, entries: [a]", /held by reference/],
  ["element: u8, entries: []", /not an empty one/],
])("%s is refused", (rest, message) => {
  expect(refusalOf(`containers: { C: { kind: set, ${rest} } }`)).toMatch(message);
});

test.each(['a\\"', "a\\", 'a\\\\"', "a\\\\"])(
  "%j before the start of a comment stays text",
  (text) => {
    const entries = [text, "/*", "b"];
    const table = container({
      kind: "map",
      key: "u8",
      value: "string",
      entries: [...entries.entries()],
    });
    expect([...table.values()]).toEqual(entries);
  },
);

test("the algebra gives a native Set, and so a small table stays a short module", async () => {
  const definition = "{ kind: set, element: string, entries: [a, b, c] }";
  const [table, other] = [container(definition), new Set(["c", 7])];
  expect([
    table.union(other),
    table.intersection(other),
    table.difference(other),
    table.symmetricDifference(other),
  ]).toStrictEqual(
    [["a", "b", "c", 7], ["c"], ["a", "b"], ["a", "b", 7]].map((all) => new Set(all)),
  );
  const text = await format(sourceOf(`containers: { C: ${definition} }`), { parser: "babel-ts" });
  expect(text.split("\n").length).toBeLessThan(700);
});

test.each([
  ["string, identity: case-insensitive", "a", "A"],
  ["f32", 0.1, 0.10000000001],
  ["{ nullable: { type: string, identity: trimmed } }", "a", " a"],
  ["{ union: [u8, { list: u8 }] }", "[1]", [1]],
  ["date", "1970-01-01", new Date(0)],
])("the algebra of %s keeps the identity that a native Set would lose", (element, entry, same) => {
  const table = container(`{ kind: set, element: ${element}, entries: [${entry}] }`);
  const union = table.union(new Set([same]));
  expect([union.size, union.has(same)]).toEqual([1, true]);
});

test("the algebra of floats under same-value keeps both zeros", () => {
  const table = container("{ kind: set, element: f64, identity: same-value, entries: [0] }");
  expect([...table.union({ size: 1, has: () => false, keys: () => [-0].values() })]).toEqual([
    0, -0,
  ]);
});
