import { expect, test } from "vitest";
import { code } from "../../templates/code/code.ts";
import { NAMES_IN_USE } from "../../templates/code/reserved-names.ts";
import { build, sourceOf, violations } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";

const HOSTILE = [
  "*/ throw 1; /*",
  '"; throw 1; "',
  "${1}`\\",
  "a\nb\u2028c",
  "// @ts-nocheck",
  "\0",
];

test("any string is a field name or an enum member, and a description stays a comment", async () => {
  const fields = [
    "class",
    "a-b",
    "a b",
    "aB",
    "constructor",
    "__proto__",
    "toString",
    "0",
    "",
    ...HOSTILE,
  ];
  const description = HOSTILE.join(" ");
  const Row = {
    description,
    struct: Object.fromEntries(
      fields.map((name, at) => [name, at % 2 ? { type: "u8", description } : { enum: fields }]),
    ),
  };
  const schema = {
    types: { Row },
    containers: {
      Rows: { kind: "map", key: "Row", value: "Row", description },
      List: { kind: "array", element: "Row", size: 2 },
    },
  };
  expect(compileErrors({ "module.ts": sourceOf(schema) })).toEqual([]);
  expect(await violations(schema)).toEqual({});
  expect(Object.keys(new (build(schema).List)().get(0)).sort()).toEqual(fields.sort());
});

const KINDS = {
  A: { kind: "map", key: "Key", value: { list: "date" }, snapshot: true, hash: "siphash" },
  B: { kind: "set", element: "string", entries: ["a"] },
  C: { kind: "array", element: "Key", size: 2, storage: "shared" },
  D: { kind: "map", key: "string", value: "i64", storage: "redis" },
  E: { kind: "multimap", key: "unknown", value: "f32" },
  F: { kind: "map", key: "Key", value: "f64", size: 3, storage: "shared" },
};

test("a type may have the name of anything that a module uses", async () => {
  const Key = { struct: { id: "u64", tag: { bytes: 2 } } };
  const used = sourceOf({ types: { Key }, containers: KINDS })
    .replace(/\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "")
    .match(/\b[A-Z]\w+/g);
  const names = [
    ...new Set([...used, ...NAMES_IN_USE, "Record", "Node", "key", "hash", "mix", "describe"]),
  ].filter((name) => name !== "Key");
  const schema = {
    types: { ...Object.fromEntries(names.map((name) => [name, { struct: { n: "u8" } }])), Key },
    containers: KINDS,
  };
  expect(compileErrors({ "module.ts": sourceOf(schema) })).toEqual([]);
  const clashing = Object.fromEntries(
    ["Map", "Set", "Array", "Math", "Symbol", "table", "Int32Array"].map((name) => [
      name,
      { kind: "set", element: "f64" },
    ]),
  );
  expect(await violations({ containers: clashing })).toEqual({});
});

test("a template refuses a bare string", () => {
  expect(() => code`${"text"}`).toThrow(/takes code, not a string/);
});
