import { expect, test } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compileErrors } from "../../support/compile.ts";
import { project } from "../../support/project.ts";

const API = `
  export type Id = string & { readonly __brand: "Id" };
  export enum Color { Red = "red", Blue = "blue" }
  export class Conn { #open = true; get open(): boolean { return this.#open; } }
  export type JsonValue = string | number | null | JsonValue[] | { [name: string]: JsonValue };
  export type Shape = { kind: "dot"; size?: never } | { kind: "box"; size: number };
  export interface Plain {
    ids: readonly Id[]; some: [string, ...string[]]; color?: Color | null; shapes: Shape[]; note: string | undefined;
    byNumber: Record<number, readonly string[]>; either: Date | string | { a: 1 }; page: number;
  }
  export enum Code { Ok = 200, Gone = 404 }
  export interface Counts { plain: Record<200 | 404, number>; named: Record<Code, { 1.5: Date }> }
  export interface Branch { label: string; below: readonly Branch[] }
  export type Mixed = string | Branch | Mixed[];
  export type Sum = Branch | ["+", Sum, Sum] | Sum[][];
  export interface Growing<U = 1> { own: U; more?: Growing<U[]> }
  declare const key: unique symbol;
  export interface Tagged { readonly _tag: typeof key; [key]: () => void; id: Id; below: Tagged[] }
  export type Result = { ok: true; value: Branch } | { ok: false; error: string };
  export type Either = { _brand: "a"; model: string } | { _brand: "b"; model: string };
  export interface Loose<Data = unknown> {
    data: Data; any?: any; empty: {}; object: object; Object: Object; none: null; meta?: { a?: Color; [name: string]: unknown };
    box: [number, number] | [number, number, number]; mixed: Mixed; result: Result | null; ids: Id[] | number[];
    never: Record<string, never>; nothing: []; rest: [string, ...number[]];
  }
  export interface Open {
    payload: unknown; any: object; args: Record<string, unknown>; tree: JsonValue; conn: Conn; held?: Conn[];
    tags: string[]; pair: [string, number?]; at: { when: Date };
  }`;

const OPEN = `payload: json, any: json, args: { record: json }, tree: json, held: unknown, pair: json,
  conn: { import: { from: ./api.js, name: Conn } }`;

async function errorsOf(name, replacements, { top = "", flags = {} } = {}) {
  const { cwd, read } = project({
    "api.ts": API,
    "a.yaml": `{ ${top} types: { T: { derive: { from: ./api.js, name: ${name} }, with: { ${replacements} } } },
      containers: { C: { kind: map, key: T, value: T }, A: { kind: array, element: T, size: runtime } } }`,
  });
  await generate({ cwd, paths: ["a.yaml"], out: "." });
  const main = `import type { ${name} as Own } from "./api.js"; import { C } from "./a.js";
    export const echo = (own: Own): Own | undefined => new C().set(own, own).get(own);`;
  return compileErrors({ "api.ts": API, "a.ts": read("a.ts"), "main.ts": main }, "es2022", {
    erasableSyntaxOnly: false,
    ...flags,
  });
}

const LOOSE = { strict: false, exactOptionalPropertyTypes: false, noUncheckedIndexedAccess: false };

test.each([{}, { top: "readonly: false," }, { flags: LOOSE }])(
  "derived types compile, with %j",
  async (options) => {
    for (const [name, replacements] of [
      ["Plain", "page: u16"],
      ["Open", OPEN],
      ["Color", ""],
      ...[
        "Id",
        "Counts",
        "Branch",
        "Mixed",
        "Sum",
        "Growing",
        "Tagged",
        "Result",
        "Either",
        "Loose",
        "JsonValue",
      ].map((each) => [each, ""]),
    ])
      expect(await errorsOf(name, replacements, options), name).toEqual([]);
  },
);

test.each([
  ["Plain", "page: string"],
  ["Plain", "shapes: { list: { struct: { kind: { enum: [dot] }, size: { optional: u8 } } } }"],
  ["Open", `${OPEN}, at: json`],
  ["Loose", "data: json, box: { list: string }"],
])("%s with %s does not compile", async (name, replacements) => {
  expect((await errorsOf(name, replacements)).join()).toMatch(/does not satisfy the constraint/);
});
