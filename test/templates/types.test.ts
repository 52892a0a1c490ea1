import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { container, sourceOf } from "../support/build.ts";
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
    new TypeError("C: element must be an object, not this function"),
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
