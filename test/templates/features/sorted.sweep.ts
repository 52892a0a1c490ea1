import { expect, test } from "vitest";
import { container, range, violations } from "../../support/build.ts";
import { counted } from "../../support/counted-work.ts";

const sorted = (element, user) =>
  container(`{ kind: set, element: ${element}, order: sorted }`, user);

test("a whole key may have other fields, and so may a whole struct inside a start", () => {
  const C = sorted("{ struct: { at: { struct: { x: u8, y: u8 } }, id: u8 } }");
  const set = new C([1, 2].map((id) => ({ at: { x: 1, y: 1 }, id })));
  const at = { x: 1, y: 1, z: 9 };
  class Start {
    at = { x: 1 };
  }
  expect(
    [{ at, id: 1, note: "" }, { at }, new Start(), {}].map((lte) => set.countRange({ lte })),
  ).toEqual([1, 2, 2, 2]);
  expect(() => set.deleteRange({ lte: { at: { x: 1, yy: 0 } } })).toThrow(/bound.at .* not "yy"/);
});

test.each(["{ optional: i32 }", "{ nullable: { optional: i32 } }"])(
  "undefined is a bound of %s",
  (element) => {
    const set = new (sorted(element))([undefined, 1, 2]);
    expect([...set.range({ gt: undefined })]).toEqual([1, 2]);
    expect([set.deleteRange({ lte: set.first() }), [...set]]).toEqual([1, [1, 2]]);
  },
);

test("undefined is no bound where it is no key, and is a field's value where it can be", () => {
  expect(new (sorted("i32"))([1, 2]).countRange({ lte: undefined })).toBe(2);
  const set = new (sorted("{ tuple: [u8, { optional: u8 }, u8] }"))([
    [1, undefined, 0],
    [1, 5, 0],
  ]);
  expect([[1], [1, undefined]].map((lte) => set.countRange({ lte }))).toEqual([2, 1]);
});

test.each([
  ["{ nullable: u64 }", (value) => value],
  ["{ union: [string, i64] }", (value) => value],
  ["{ list: u64 }", (value) => [value]],
  ["{ array: i64, size: 2, identity: unordered }", (value) => [value, value]],
  ["{ nullable: { struct: { id: u64 } } }", (id) => ({ id })],
])("any bigint is a bound in %s", (element, keyOf) => {
  const set = new (sorted(element))([5n, 7n].map(keyOf));
  expect([set.floor(keyOf(2n ** 64n)), set.ceiling(keyOf(-(2n ** 64n)))]).toEqual(
    [7n, 5n].map(keyOf),
  );
});

test.each(["bytes", "{ bytes: 40 }", "{ list: bytes }"])(
  "a range keeps no %s of a probe by reference",
  (type) => {
    const C = sorted(`{ nullable: { struct: { id: ${type}, note: u8 }, identity: { by: [id] } } }`);
    const idOf = (bytes) => (type.includes("list") ? [bytes] : bytes);
    const set = new C([1, 2, 3].map((note) => ({ id: idOf(new Uint8Array(40).fill(note)), note })));
    const end = new Uint8Array(40).fill(2);
    const iterator = set.range({ lte: { id: idOf(end) } });
    end.fill(9);
    expect([...iterator].map(({ note }) => note)).toEqual([1, 2]);
  },
);

const FORMED = "{ type: i32, identity: { canonical: form, from: ./u } }";

test.each([
  [FORMED, (at) => at, 1],
  [`{ struct: { a: u8, b: { nullable: ${FORMED} } } }`, (b) => ({ a: 0, b }), 1],
  [`{ union: [u64, ${FORMED}] }`, (at) => at, 1],
  [`{ list: { tuple: [u8, { list: ${FORMED} }] } }`, (at) => [[0, [at]]], 1],
  [`{ array: ${FORMED}, size: 2, identity: unordered }`, (at) => [at, 0], 2],
  [`{ tuple: [{ bytes: 40 }, ${FORMED}] }`, (at) => [new Uint8Array(40), at], 1],
])("a key of %s is normalised once", async (element, keyOf, forms) => {
  let calls = 0;
  const user = { form: (value) => (calls++, -value) };
  const set = new (sorted(element, user))(range(2000, (at) => keyOf((at * 7) % 2000)));
  const key = keyOf(1000);
  const answers = [set.has(key), set.floor(key), set.delete(key), [...set.clone()].length];
  expect([answers, calls]).toEqual([[true, key, true, 1999], 2003 * forms]);
  const schema = `containers: { C: { kind: set, element: ${element}, order: sorted } }`;
  expect(await violations(schema, { user, runs: 2 })).toEqual({});
});

test("a copy of a drained tree costs what its entries do", () => {
  const { C, workOf } = counted("kind: set, element: i32, order: sorted");
  const set = new C(range(100_000));
  set.deleteRange({ gte: 10 });
  expect(workOf(() => set.clone().union(set.union(new Set([-1])))).all).toBeLessThan(2000);
  expect([[...set.clone()], set.clone().byteLength < 500]).toEqual([range(10), true]);
});

test("a reservation that no tree can hold names the container and the limit", () => {
  expect(() => new (sorted("u8"))().reserve(2 ** 28)).toThrow(
    new RangeError("C: count must be an integer from 0 to 251658120, not 268435456"),
  );
});

test("deleteRange works as the only member", () => {
  const C = container("{ kind: set, element: u8, order: sorted, methods: [deleteRange] }");
  expect(new C([1, 2, 3]).deleteRange({ gt: 1 })).toBe(2);
});
