import { expect, test } from "vitest";
import { range, sourceOf } from "../support/build.ts";
import { compileErrors, nativeCompileErrors } from "../support/compile.ts";

const OWN = `
export type UserId = number & { readonly brand: "UserId" };
export interface Spot { x: number; y: number }
export type Shade = "dark" | "light";
export interface Place { at: Spot; note?: string; readonly __brand: "Place" }
export interface Order { items: number[]; placed: Date; id: UserId }
export type Edge = [number, number];
export type Route = Spot[];
export type Leg = [Spot, Spot];
export type Figure = { kind: "dot"; at: Spot } | { kind: "line"; to: Spot | null; shade: "dark" };`;

const errorsOf = (schema, uses = "") =>
  compileErrors({ "own.ts": OWN, "module.ts": sourceOf(schema), "uses.ts": uses });

const SCHEMA = `
types:
  Point: { struct: { x: i32, y: i32 } }
  Id: { type: u32, as: { from: ./own.js, name: UserId } }
containers:
  Grid: { kind: map, key: Point, value: { param: T } }
  Users: { kind: set, element: Id }
  Visitors: { kind: map, key: Point, value: Users }
  Trails: { kind: map, key: { tuple: [u8, u8] }, value: { list: Point } }
  Pages: { kind: array, size: 2, element: { struct: { page: { optional: u8 } } } }
`;

test("the API speaks parameters, containers, optional fields and the user's own types", () => {
  const uses = `
    import { Grid, Pages, Trails, Users, Visitors } from "./module.js";
    import type { UserId } from "./own.js";
    const at = { x: 1, y: 2 };
    export const sprite: Date | undefined = new Grid<Date>().set(at, new Date()).get(at);
    // @ts-expect-error not a Date
    new Grid<Date>().set(at, 1);
    export const ids: UserId[] = [...new Visitors().getOrInsertComputed(at, () => new Users()).add(1 as UserId)];
    // @ts-expect-error not branded
    new Users().add(1);
    new Pages([{}, { page: undefined }]).set(0, { page: 1 });
    const [key, trail] = [[1, 2], [at]] as const;
    new Trails().set(key, trail).get(key)?.push(at);`;
  expect(errorsOf(`readonly: false${SCHEMA}`, uses)).toEqual([]);
});

test("by default, a change that would be lost does not compile", () => {
  const uses = `
    import { Trails, Users, Visitors } from "./module.js";
    const at = { x: 1, y: 2 };
    // @ts-expect-error lost
    new Trails().get([1, 2])?.push(at);
    // @ts-expect-error lost
    for (const cell of new Visitors().keys()) cell.x++;
    new Trails().update([1, 2], (trail = []) => [...trail, at]);
    new Visitors().set(at, new Users()).get(at)?.clear();`;
  expect(errorsOf(SCHEMA, uses)).toEqual([]);
});

test("a date or bytes that come out are still of their types, and a change to them does not compile", () => {
  const uses = `
    import { C } from "./module.js";
    const table = new C();
    for (const [date, bytes] of table) {
      const same: [Date, Uint8Array, number, Uint8Array] = [date, bytes, date.getTime(), bytes.slice().sort()];
      table.set(date, bytes).set(new Date(date), same[1]);
      // @ts-expect-error lost
      date.setFullYear(2030);
      // @ts-expect-error lost
      bytes.fill(0);
      // @ts-expect-error lost
      bytes[0] = 1;
    }`;
  expect(errorsOf("containers: { C: { kind: map, key: date, value: bytes } }", uses)).toEqual([]);
});

test.each([
  ["{ struct: { x: f32, y: u8 }, as: { from: ./own.js, name: Spot } }", true],
  ["{ enum: [dark, light], as: { from: ./own.js, name: Shade } }", true],
  ["{ struct: { x: f32 }, as: { from: ./own.js, name: Spot } }", false],
  ["{ struct: { x: f32, y: u8, z: u8 }, as: { from: ./own.js, name: Spot } }", false],
  ["{ enum: [dark], as: { from: ./own.js, name: Shade } }", false],
  ...[
    ["{ x: f64, y: f64 }", true],
    ["{ x: f64 }", false],
  ].flatMap(([fields, fits]) =>
    [
      ["struct: { at: SPOT }", "Place"],
      ["list: SPOT", "Route"],
      ["tuple: [{ struct: { x: u8, y: u8 } }, SPOT]", "Leg"],
      ["array: SPOT, size: 2", "Leg"],
      [
        "tag: kind, union: [{ struct: { kind: { enum: [dot] }, at: { struct: { x: u8, y: u8 } } } }, { struct: { kind: { enum: [line] }, to: { nullable: SPOT }, shade: { enum: [dark, light] } } }]",
        "Figure",
      ],
    ].map(([form, name]) => [
      `{ ${form.replace("SPOT", `{ struct: ${fields} }`)}, as: { from: ./own.js, name: ${name} } }`,
      fits,
    ]),
  ),
  ["{ type: string, as: { from: ./own.js, name: UserId } }", false],
])("%s compiles: %s", (element, fits) => {
  expect(errorsOf(`containers: { C: { kind: set, element: ${element} } }`).length === 0).toBe(fits);
});

test.each([true, false])(
  "with readonly: %s, what comes out under `as` goes in again",
  (readonly) => {
    const schema = `
readonly: ${readonly}
types:
  O: { struct: { items: { list: u8 }, placed: date, id: u32 }, as: { from: ./own.js, name: Order } }
  E: { tuple: [u8, u8], as: { from: ./own.js, name: Edge } }
containers:
  Orders: { kind: map, key: E, value: O, snapshot: true, json: true }
  Edges: { kind: set, element: E }
  Log: { kind: array, element: O, size: runtime }`;
    const uses = `
    import { Edges, Orders } from "./module.js";
    import type { Edge, Order, UserId } from "./own.js";
    const orders = new Orders();
    for (const [key, order] of orders) orders.set(key, order).get(key);
    export const all: Edges = new Edges([[1, 2]]).union(new Edges(orders.keys()));
    export const id: UserId = orders.getOrThrow([1, 2]).id;
    export const placed: Date = orders.getOrThrow([1, 2]).placed;
    export const order: Order = orders.getOrThrow([1, 2]);
    export const edges: Edge[] = [...orders.keys()];
    ${readonly ? "// @ts-expect-error lost" : ""}
    orders.getOrThrow([1, 2]).items = [];`;
    expect(errorsOf(schema, uses)).toEqual([]);
  },
);

test("a class is a Map or a Set, with one signature, and a generic function gets what the changelog says", () => {
  const uses = `
    import { Edges, Fixed, Trails } from "./module.js";
    type Edge = [number, number];
    declare const must: <K, V>(map: Map<K, V>, key: K) => V;
    declare const look: <K, V>(map: ReadonlyMap<K, V>, key: K) => V;
    declare const first: <T>(items: Iterable<T>) => T;
    export const natives: [Map<Edge, number[]>, Set<Edge>] = [new Trails(), new Edges()];
    // @ts-expect-error V is inferred as all that set takes
    export const wide: number[] = must(new Trails(), [1, 2]);
    export const given: number[] = must<Edge, number[]>(new Trails(), [1, 2]);
    export const lists: number[][] = [look(new Trails(), [1, 2]), look(Fixed, [1, 2])];
    first(new Edges())[0]++;
    export const typed: Parameters<Trails["set"]> = [Uint8Array.of(1, 2), Uint8Array.of(3)];
    Trails.prototype.set.call(new Trails(), ...typed);
    new Trails().set([1, 2] as const, [3] as const).getOrInsertComputed([1, 2] as const, () => [3] as const);`;
  const [key, value] = [{ tuple: ["u8", "u8"] }, { list: "u8" }];
  const containers = {
    Trails: { kind: "map", key, value },
    Fixed: { kind: "map", key, value, entries: [[[1, 2], [3]]] },
    Edges: { kind: "set", element: key },
  };
  expect(
    compileErrors(
      { "module.ts": sourceOf({ readonly: false, containers }), "uses.ts": uses },
      "esnext",
    ),
  ).toEqual([]);
});

test("a Float16Array is taken as a list and as a slice, where the library has one", () => {
  const schema = "containers: { C: { kind: set, element: { list: f32 }, slices: true } }";
  const uses = `
    import { C } from "./module.js";
    new C().add(new Float16Array(2)).hasSlice(new Float16Array(3), 0, 2);
    // @ts-expect-error no numbers
    new C().add(new BigInt64Array(2));`;
  expect(compileErrors({ "module.ts": sourceOf(schema), "uses.ts": uses }, "esnext")).toEqual([]);
});

test("a constant table with a great many combinations of enums compiles", () => {
  const members = range(40, (at) => `m${at}`);
  const entries = range(1600, (at) => [
    at,
    { a: members[at % 40], b: members[Math.floor(at / 40)] },
  ]);
  const C = { kind: "map", key: "u16", value: { struct: { a: "E", b: "E" } }, entries };
  expect(errorsOf({ types: { E: { enum: members } }, containers: { C } })).toEqual([]);
});

const MIXED = [
  "i32",
  "f64",
  "bool",
  "string",
  "u64",
  { nullable: "u8" },
  { enum: ["a", "b"] },
  "date",
];

test.each([
  [
    "a struct of 256 mixed fields",
    { struct: Object.fromEntries(range(256, (at) => [`f${at}`, MIXED[at % 8]])) },
  ],
  ["an enum of 65,536 members", { enum: range(65_536, (at) => `m${at}`) }],
])("%s compiles", (_, T) => {
  const containers = {
    Pairs: { kind: "map", key: "T", value: "T", snapshot: true },
    Elements: { kind: "array", element: "T", size: 2 },
  };
  expect(nativeCompileErrors({ "module.ts": sourceOf({ types: { T }, containers }) })).toEqual([]);
});

test.each([compileErrors, nativeCompileErrors])("%o finds a fault in a module", (errorsIn) => {
  const source = sourceOf("containers: { C: { kind: set, element: u8 } }");
  const wrong = source.replace("get size(): number", "get size(): string");
  expect(errorsIn({ "module.ts": wrong }).join()).toMatch(
    /not assignable.* in: return this.#table.size/,
  );
  expect(
    errorsIn({ "module.ts": source.replace("get size(): number", "get size()") }).join(),
  ).toMatch(/isolatedDeclarations/);
});
