import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { build, container, sourceOf } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";

test.each(["bytes", { bytes: 5 }])(
  "as %j, a Buffer, an unaligned view and another realm's array are one key",
  (element) => {
    const view = Uint8Array.of(9, 1, 2, 3, 4, 5).subarray(1);
    const keys = new (container({ kind: "set", element }))([
      view,
      Buffer.from(view),
      runInNewContext("Uint8Array.of(1, 2, 3, 4, 5)"),
    ]);
    view.fill(0);
    expect([...keys]).toEqual([Uint8Array.of(1, 2, 3, 4, 5)]);
  },
);

test("an inline string is refused, never cut or altered", () => {
  const words = new (container("{ kind: set, element: { string: 4 } }"))(["😀", "\ufeffa", "a\0"]);
  for (const text of ["abcde", "ééé", "\ud800"]) expect(() => words.add(text)).toThrow(RangeError);
  expect([...words]).toEqual(["😀", "\ufeffa", "a\0"]);
});

test.each([
  ["date", new Date(NaN), RangeError],
  ["date", 0, TypeError],
  ["u64", -1n, RangeError],
  ["i64", 2n ** 63n, RangeError],
  ["u64", 1, TypeError],
  ["i53", 2 ** 53, RangeError],
  [{ enum: ["a"] }, "toString", RangeError],
  [{ bytes: 2 }, new Uint8Array(3), RangeError],
  [{ nullable: "u8" }, undefined, TypeError],
  [{ list: "u8" }, new Array(1), TypeError],
])("%j refuses %o", (element, value, error) => {
  expect(() => new (container({ kind: "set", element }))([value])).toThrow(error);
});

test("a function in the place of a struct is named as the cause", () => {
  const points = new (container("{ kind: set, element: { struct: { x: u8 } } }"))();
  expect(() => points.add(Math.abs)).toThrow(
    new TypeError("C: element must be an object, not a Function"),
  );
});

test("fixed-width types lie flat", () => {
  expect(
    container(
      "{ kind: array, size: 1, element: { tuple: [u64, date, { bytes: 16 }, { enum: [a, b] }, { string: 7 }] } }",
    ).bytesPerElement,
  ).toBe(41);
});

const SCHEMA = `
types:
  User: { struct: { id: u32, role: { enum: [guest, admin] } } }
containers:
  Ids: { kind: set, element: i32 }
  Names: { kind: map, key: User, value: string }
  Users: { kind: set, element: User, identity: { by: [id] } }
  Pair: { kind: array, element: f64, size: 2 }
  Shared: { kind: map, key: i32, value: i32, size: 4, storage: shared }
  Words: { kind: set, element: string, entries: [a] }
  Codes: { kind: map, key: string, value: u8, entries: { a: 1 } }
`;

const USES = `
import { Codes, Ids, Names, Pair, Shared, type User, Users, Words } from "./module.js";
export const set: Set<number> = new Ids();
export const map: Map<User, string> = new Names();
export const shared: Map<number, number> = new Shared();
export const words: ReadonlySet<string> = Words;
export const codes: ReadonlyMap<string, number> = Codes;
export const union: Ids = new Ids().union(new Set([1]));
export const found: User | undefined = new Users().find({ id: 1 });
export const data: Float64Array = Pair.of(1, 2).data;
// @ts-expect-error a stored element needs every field
new Users().add({ id: 1 });
// @ts-expect-error no such member
new Names().set({ id: 1, role: "root" }, "");
// @ts-expect-error one value is missing
Pair.of(1);
// @ts-expect-error a constant table has no writes
Codes.set("b", 2);
`;

test.each(["es2022", "esnext"])(
  "with lib %s, the types admit what works and refuse what does not",
  (lib) => {
    expect(compileErrors({ "module.ts": sourceOf(SCHEMA), "uses.ts": USES }, lib)).toEqual([]);
  },
);

test.each([
  ["{ nullable: u8 }", "C: element must be an integer from 0 to 255 or null, not 256"],
  ["{ optional: u8 }", "C: element must be an integer from 0 to 255 or undefined, not 256"],
])("the message for a misfit %s names every choice", (element, message) => {
  expect(() => new (container(`{ kind: set, element: ${element} }`))([256])).toThrow(message);
});

test("an absent field and undefined are the same, and come back absent", () => {
  const Pages = container("{ kind: set, element: { struct: { page: { optional: u8 } } } }");
  expect([...new Pages([{ page: undefined }, {}, { page: 0 }])]).toStrictEqual([{}, { page: 0 }]);
});

test("a union sorts by member as listed and then by value, and its members share lanes", () => {
  const Mixed = container("{ kind: array, size: runtime, element: { union: [string, i32] } }");
  expect([...new Mixed([2, "b", -1, "a"]).sort()]).toEqual(["a", "b", -1, 2]);
  const shape = (kind, fields) => ({ struct: { kind: { enum: [kind] }, ...fields } });
  const union = [shape("circle", { r: "f64" }), shape("box", { w: "f64", h: "f64" })];
  const bytesFor = (value) =>
    new (container({ kind: "map", size: 10, key: "u8", value }))().byteLength;
  expect(bytesFor({ union, tag: "kind" })).toBe(bytesFor({ tuple: ["u8", "u8", "f64", "f64"] }));
});

test("a container as a value is kept by reference, and checked", () => {
  const { Outer, Inner } = build(
    "containers: { Outer: { kind: map, key: u8, value: Inner }, Inner: { kind: set, element: u8 } }",
  );
  const outer = new Outer();
  outer.getOrInsertComputed(1, () => new Inner()).add(2);
  expect([...outer.get(1)]).toEqual([2]);
  expect(() => outer.set(2, new Set())).toThrow(TypeError);
});

test.each([
  ["{ union: [string, f64] }", 0],
  ["{ nullable: f64 }", 0],
  ["{ optional: { nullable: f32 } }, order: sorted", 0],
  ["{ nullable: unknown }, identity: reference", 0],
  ["{ nullable: f64 }, size: 2, storage: shared", 0],
  ["{ nullable: f64 }, identity: same-value", -0],
])("a key of -0 in a set of %s is kept as %d", (element, kept) => {
  expect([...new (container(`{ kind: set, element: ${element} }`))([-0])]).toEqual([kept]);
});

test("and so it is in a constant table", () => {
  const set = container("{ kind: set, element: { nullable: f64 }, entries: [-0.0] }");
  expect([[...set], set.has(0), set.has(-0)]).toEqual([[0], true, true]);
});

test("a finite number that an f32 cannot hold is refused, and is no infinity to a read or a bound", () => {
  const most = 2 ** 128 - 2 ** 104;
  const map = new (container("{ kind: map, key: f32, value: f32, order: sorted }"))();
  map.set(Infinity, most + 2 ** 102).set(1, -Infinity);
  const rows = new (container("{ kind: set, element: { list: f32 }, slices: true }"))();
  const array = new (container("{ kind: array, element: { nullable: f32 }, size: 1 }"))();
  for (const write of [
    () => map.set(1e39, 0),
    () => map.set(0, -(most + 2 ** 103)),
    () => map.addTo(Infinity, most),
    () => rows.add(Float64Array.of(1e39)),
    () => rows.addSlice([1e39], 0, 1),
    () => array.fill(1e39),
  ])
    expect(write).toThrow(RangeError);
  expect([map.has(1e39), map.floor(1e39), map.ceiling(1e39)]).toEqual([
    false,
    [1, -Infinity],
    [Infinity, most],
  ]);
});
