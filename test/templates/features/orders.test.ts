import { expect, test } from "vitest";
import { build, container, range, refusalOf, sourceOf } from "../../support/build.ts";

const sortedSet = (element, items, user) =>
  new (container(`{ kind: set, order: sorted, element: ${element} }`, user))(items);
const starting = (set, prefix, more) => [...set.range({ prefix, ...more })];

test("bounds speak of the order, and not of the size of a number", () => {
  const set = sortedSet("{ type: u8, descending: true }", [1, 5, 9]);
  expect([set.first(), set.floor(6), [...set.range({ gte: 5 })]]).toEqual([9, 9, [5, 1]]);
});

test.each([
  ["{ type: f64, descending: true }", [1, NaN, -2], [NaN, 1, -2]],
  [
    "{ tuple: [{ type: i32, descending: true }, u8] }",
    [
      [1, 2],
      [-1, 0],
      [1, 1],
    ],
    [
      [1, 1],
      [1, 2],
      [-1, 0],
    ],
  ],
])("an array of %s sorts so", (element, items, sorted) => {
  const array = new (container(`{ kind: array, size: 3, element: ${element} }`))(items);
  expect([array.sort().toArray(), array.binarySearch(sorted[2])]).toEqual([sorted, 2]);
});

test.each(["u8", "string"])("descending %s changes no stored format", (type) => {
  const redis = (descending) =>
    sourceOf({
      containers: {
        C: {
          kind: "set",
          storage: "redis",
          element: { array: { type, descending }, size: 2, identity: "unordered" },
        },
      },
    });
  expect(redis(true)).toBe(redis(false));
});

test("a snapshot opens in the other order", () => {
  const [Up, Down] = [false, true].map((descending) =>
    container({
      kind: "set",
      order: "sorted",
      snapshot: true,
      element: { type: "u8", descending },
    }),
  );
  expect([...Down.fromBytes(new Up(range(99)).toBytes())]).toEqual(range(99).reverse());
});

test("a type with no order cannot descend", () => {
  expect(refusalOf("types: { T: { type: unknown, descending: true } }")).toMatch(
    /"unknown" has none/,
  );
});

test("a prefix is right at the edges of its type", () => {
  const bytes = [[1, 255], [1, 255, 255], [2], [255]].map((items) => Uint8Array.from(items));
  expect(starting(sortedSet("bytes", bytes), bytes[0])).toEqual(bytes.slice(0, 2));
  const words = sortedSet("string", ["a", "a\uffff", "a😀", "b", ""]);
  expect([
    starting(words, "a"),
    starting(words, "a\ud83d"),
    words.countRange({ prefix: "" }),
  ]).toEqual([["a", "a😀", "a\uffff"], ["a😀"], 5]);
  const folded = sortedSet("{ type: string, identity: case-insensitive }", [
    "Maße",
    "MASSIV",
    "Mast",
  ]);
  expect([starting(folded, "maß"), starting(folded, "mas").length]).toEqual([
    ["Maße", "MASSIV"],
    3,
  ]);
});

test("a prefix of fields ends inside the last, and meets other bounds", () => {
  const pages = ["/", "/docs/a", "/docs/b", "/e"].map((path) => ({ site: "a.org", path }));
  const set = sortedSet("{ struct: { site: string, path: string } }", [
    ...pages,
    { site: "a.org.uk", path: "/docs/a" },
  ]);
  const prefix = { site: "a.org", path: "/docs/" };
  expect(starting(set, prefix, { gt: pages[1], lt: { site: "z" } })).toEqual([pages[2]]);
  expect([set.countRange({ prefix: { site: "a.org" } }), set.deleteRange({ prefix })]).toEqual([
    5, 2,
  ]);
});

test.each([
  ["{ type: string, identity: nfc }", "a"],
  ["u8", 1],
])("%s takes no prefix", (element, prefix) => {
  expect(() => sortedSet(element, [prefix]).deleteRange({ prefix })).toThrow(TypeError);
});

test("a prefix is found in logarithmic time", () => {
  let calls = 0;
  const user = { same: (item) => (calls++, item) };
  const element = "{ list: { type: u16, identity: { from: ./user.js, canonical: same } } }";
  const set = sortedSet(
    element,
    range(20_000, (at) => [at >> 8, at]),
    user,
  );
  calls = 0;
  expect([set.countRange({ prefix: [7] }), calls < 200]).toEqual([256, true]);
});

test("pairs of pairs of pairs have an order of a sane length", () => {
  const pair = (array) => ({ array, size: 2, identity: "unordered" });
  const element = pair(pair(pair({ type: "string", descending: true })));
  const schema = { containers: { C: { kind: "set", element, order: "sorted" } } };
  expect(sourceOf(schema).length).toBeLessThan(200_000);
  const key = [
    [
      ["a", "b"],
      ["c", "d"],
    ],
    [
      ["e", "f"],
      ["g", "h"],
    ],
  ];
  const mirrored = (each) => (Array.isArray(each) ? each.map(mirrored).reverse() : each);
  expect(new (build(schema).C)([key, mirrored(key)]).size).toBe(1);
});
