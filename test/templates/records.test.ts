import { runInNewContext } from "node:vm";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  build,
  container,
  evaluate,
  planOf,
  range,
  refusalOf,
  sourceOf,
  violations,
} from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
import { printPlan } from "../../generator/print/index.ts";
import { withRows } from "../../generator/print/rows.ts";

const Labels = container("{ kind: map, key: { record: string }, value: u32 }");
const Queries = container("{ kind: map, key: json, value: json, snapshot: true }");

const nested = (levels) =>
  range(levels).reduce((inner, at) => (at % 2 ? [inner] : { a: inner }), 1);

describe.each([
  ["a record", Labels],
  ["json", Queries],
])("%s", (_, C) => {
  test("is found in any order, and comes back in the first", () => {
    const table = new C([[{ b: "1", gone: undefined, a: "2" }, 1]]).set({ a: "2", b: "1" }, 2);
    expect(JSON.stringify([...table])).toBe('[[{"b":"1","a":"2"},2]]');
    expect(Object.keys([...table.keys()][0])).toEqual(["b", "a"]);
    expect(
      [{ a: "1", b: "2" }, { a: "2" }, { a: "2", b: "1", c: "" }].some((key) => table.has(key)),
    ).toBe(false);
  });

  test("takes any name, and an object of no prototype or of another realm", () => {
    const text = '{"__proto__":"x","constructor":"y"}';
    const table = new C([[JSON.parse(text), 1]]);
    expect(JSON.stringify([...table.keys()][0])).toBe(text);
    expect(table.has(Object.assign(Object.create(null), JSON.parse(text)))).toBe(true);
    expect(table.has(runInNewContext("JSON.parse(text)", { text }))).toBe(true);
  });

  test("has only the properties that are its own", () => {
    Object.prototype.polluted = "x";
    onTestFinished(() => delete Object.prototype.polluted);
    const found = [
      C.same({ other: "x" }, { polluted: "x" }),
      C.same({ polluted: "x" }, { other: "x" }),
      Object.keys([...new C([[{}, 1]]).keys()][0]),
    ];
    delete Object.prototype.polluted;
    expect(found).toEqual([false, false, []]);
  });

  test("may not inherit properties from an object with no prototype", () => {
    const heirOf = (properties) => Object.create(Object.assign(Object.create(null), properties));
    const table = new C([[{}, 1]]);
    for (const key of [heirOf({ user: "ada" }), heirOf({ isPrototypeOf: "x" })]) {
      expect(table.has(key)).toBe(false);
      expect(() => table.set(key, 2)).toThrow(/must be a plain object/);
    }
    expect(table.get(heirOf({}))).toBe(1);
  });

  test.each([NaN, new Date(), "there", "other"])(
    "stays whole when a getter turns to %s at any read",
    (later) => {
      for (const turn of range(4)) {
        const table = new C([[{ a: "there" }, 1]]);
        let reads = 0;
        const key = {
          get a() {
            return reads++ < turn ? "first" : later;
          },
        };
        try {
          table.set(key, 2);
        } catch {
          expect([...table]).toEqual([[{ a: "there" }, 1]]);
        }
        const texts = [...table.keys()].map(({ a }) => a);
        expect(texts.filter((a) => typeof a === "string" && table.has({ a }))).toEqual([
          ...new Set(texts),
        ]);
      }
    },
  );

  test("is copied only by an insert", () => {
    let reads = 0;
    const key = () => ({
      get a() {
        return (reads++, "x");
      },
    });
    const readsOf = (act) => ((reads = 0), act(), reads);
    const table = new C();
    // A check and a hash, and then either a copy or a comparison.
    expect(
      [() => table.has(key()), () => table.set(key(), 1), () => table.set(key(), 2)].map(readsOf),
    ).toEqual([2, 3, 3]);
  });

  test("is stored as it was before a callback changed it", () => {
    const [table, key] = [new C(), { a: "x" }];
    table.getOrInsertComputed(key, () => ((key.a = "y"), 1));
    expect([...table.keys()]).toEqual([{ a: "x" }]);
  });
});

const circle = { list: [] };
circle.list.push(circle, circle);

test.each([
  [Labels, { route: 7 }, new TypeError("C: key.route must be a string, not 7")],
  [Labels, new Map(), new TypeError("C: key must be a plain object, not a Map")],
  [Labels, ["a"], new TypeError("C: key must be a plain object, not an Array")],
  [
    Labels,
    Object.create({ a: "x" }),
    new TypeError("C: key must be a plain object, not an instance of a class"),
  ],
  [
    Queries,
    ["a", { "x-y": new Date() }],
    new TypeError('C: key[1]["x-y"] must be a JSON value, not a Date'),
  ],
  [Queries, { a: { b: NaN } }, new RangeError("C: key.a.b must be a JSON value, not NaN")],
  [Queries, { a: [undefined] }, new TypeError("C: key.a[0] must be a JSON value, not undefined")],
  [Queries, { a: 1n }, new TypeError("C: key.a must be a JSON value, not 1n")],
  [
    Queries,
    {
      a: new (class {
        x = 1;
      })(),
    },
    new TypeError("C: key.a must be a plain object, not an instance of a class"),
  ],
  [Queries, circle, new TypeError("C: key.list[0] must not contain itself")],
  [
    container(
      "{ kind: map, key: { struct: { by: { record: { struct: { n: { record: u8 } } } } } }, value: u8 }",
    ),
    { by: { a: { n: { b: 256 } } } },
    new RangeError("C: key.by.a.n.b must be an integer from 0 to 255, not 256"),
  ],
])("misfit %# is absent to a read, and a write names its path", (C, key, error) => {
  const table = new C();
  expect(() => table.set(key, 1)).toThrow(error);
  expect([table.has(key), table.delete(key), table.size]).toEqual([false, false, 0]);
});

test("a json value, or a list in a key, is not stored if a getter makes it a misfit", () => {
  const values = [1];
  const value = Object.defineProperty({}, "a", {
    get: () => values.pop() ?? NaN,
    enumerable: true,
  });
  const [table, lists] = [
    new Queries(),
    new (container("{ kind: set, element: { list: bool } }"))(),
  ];
  expect(() => table.set(1, value)).toThrow(/changed while it was read/);
  let reads = 0;
  const list = Object.defineProperty([], 0, { get: () => reads++ === 0 || "no" });
  expect(() => lists.add(list)).toThrow(/changed while it was read/);
  expect([table.size, lists.size]).toEqual([0, 0]);
});

test.each(["json", "{ list: json }", "{ list: string }", "{ list: u8 }", "{ list: f32 }"])(
  "a sparse array is refused as %s at its first hole",
  (type) => {
    const table = new (container(`{ kind: map, key: ${type}, value: ${type} }`))();
    const sparse = Object.assign([], { 4e9: 1 });
    for (const write of [
      () => table.set(sparse, []),
      () => table.set([], sparse),
      () => table.update(sparse, () => []),
    ])
      expect(write).toThrow(/not undefined/);
  },
);

test("json has at most 128 levels, and no −0", () => {
  const table = new Queries([[nested(128), [-0]]]);
  expect(Queries.fromBytes(table.toBytes()).get(nested(128))).toEqual([0]);
  expect(table.get(nested(128))).toEqual([0]);
  expect(() => table.set(1, nested(129))).toThrow(/^C: value\.a\[0\].* more than 128 levels deep$/);
  expect(table.has(nested(129))).toBe(false);
});

const bits = (at) => range(12, (bit) => (at >> bit) & 1);
const EMPTY = [0, "", [], {}, null, false, 0.5, -7];

test.each([
  ["names", Labels, (at) => ({ [`label_${String(at).padStart(6, "0")}_total`]: "1" })],
  [
    "swapped values",
    Labels,
    (at) => Object.fromEntries(bits(at).map((bit, name) => [name, `${bit}`])),
  ],
  ["names in json", Queries, (at) => ({ a: { [`n${10_000 + at}`]: true } })],
  ["deep values", Queries, (at) => range(40).reduce((inner) => ({ a: [inner] }), at)],
  ["small integers", Queries, (at) => ({ x: at & 15, y: (at >> 4) & 15, z: at >> 8 })],
  ["kinds of value", Queries, (at) => range(4, (digit) => EMPTY[(at >> (digit * 3)) & 7])],
])("keys that differ only in %s hash apart", (_, C, keyAt) => {
  expect(new Set(range(4096, (at) => C.hash(keyAt(at)))).size).toBeGreaterThan(4090);
});

test("records and json conform in a table that learns places for another field", async () => {
  const key = { struct: { name: "string", labels: { record: "string" }, rest: { list: "json" } } };
  expect(await violations({ containers: { C: { kind: "map", key, value: "json" } } })).toEqual({});
});

test("a declared name wins over the keyword", () => {
  const schema = `
    types: { json: u8, Record: { record: json } }
    containers:
      Json: { kind: set, element: JSON }
      C: { kind: map, key: Record, value: Json }`;
  const { key, value } = planOf(schema).containers[1];
  expect([key.item.kind, value.kind]).toEqual(["u8", "container"]);
  expect(compileErrors({ "module.ts": sourceOf(schema) })).toEqual([]);
});

test.each([
  ["{ kind: set, element: json, order: sorted }", /"json" has no/],
  ["{ kind: set, element: { struct: { a: { record: u8 } } }, order: sorted }", /"record" has no/],
  ["{ kind: set, element: { tuple: [json, json], identity: unordered } }", /"json" has no order/],
  ["{ kind: set, element: json, identity: reference }", /stored as a copy/],
  ["{ kind: set, element: { union: [json, u64] } }", /json cannot be told/],
  ["{ kind: set, element: json, size: 4, storage: shared }", /json/],
  ["{ kind: set, element: { optional: json }, json: true }", /both null and undefined/],
  ["{ kind: set, element: json, entries: [{ a: 1, b: 2 }, { b: 2, a: 1 }] }", /duplicate key/],
  ["{ kind: set, element: json, entries: [[.inf]] }", /must be a finite number/],
])("%s is refused", (definition, reason) => {
  expect(refusalOf(`containers: { C: ${definition} }`)).toMatch(reason);
});

test("entries spell json as YAML does, but 007 and NO are text", () => {
  const { C } = build(
    'containers: { C: { kind: set, element: json, entries: [{ a: [1.5, "2", true, ~, 007, NO] }] } }',
  );
  expect([...C]).toEqual([{ a: [1.5, "2", true, null, "007", "NO"] }]);
});

test.each([3, 9000])("%i rows of a data file hold records and json", (count) => {
  const rows = range(count, (at) => [{ "a\tb": `${at}`, element: "" }, [null, "", { at }][at % 3]]);
  const quoted = (value) => `"${JSON.stringify(value).replaceAll('"', '""')}"`;
  const files = {
    "a.csv": `key,value\n${rows.map((row) => row.map(quoted).join()).join("\n")}`,
    "a.json": rows.map(([key, value]) => ({ key, value })),
    "b.json": rows.map(([key]) => key),
  };
  const map = { kind: "map", key: { record: "string" }, value: "json" };
  const containers = {
    Csv: { ...map, data: "./a.csv" },
    Rows: { ...map, data: "./a.json" },
    Keys: { kind: "set", element: map.key, data: "./b.json" },
  };
  const plan = planOf({ containers }, files);
  const { Csv, Rows, Keys } = evaluate(withRows(printPlan(plan, String).join("\n"), plan));
  expect([[...Csv], [...Rows], [...Keys]]).toEqual([rows, rows, files["b.json"]]);
  expect(Csv.get({ element: "", "a\tb": "2" })).toEqual({ at: 2 });
});

test("json takes an interface, and no date or function, and results can be readonly", () => {
  const schema = "{ containers: { C: { kind: map, key: json, value: { record: u8 } } } }";
  const program = `
    import { C } from "./module.js";
    interface Filter { owner: string; tags?: readonly string[] }
    declare const filter: Filter;
    const table = new C().set(["todos", { filter, page: undefined }] as const, { a: 1, b: undefined });
    for (const [key, value] of table) table.set(key, value);
    table.has(filter);
    // @ts-expect-error
    table.has({ at: new Date() });
    // @ts-expect-error
    table.has([new Map()]);
    // @ts-expect-error
    table.has(() => 1);
    // @ts-expect-error
    table.getOrThrow(1)["a"] = 2;`;
  expect(compileErrors({ "module.ts": sourceOf(schema), "main.ts": program })).toEqual([]);
});
