import { readFileSync } from "node:fs";

export const USER_FILES = {
  "user.ts": readFileSync(new URL("./user-code.ts", import.meta.url), "utf8"),
};

const from = "./user.js";
const box = { from, name: "Box", samples: "boxes" };

const variant = (kinds, fields) => ({ struct: { kind: { enum: kinds }, ...fields } });

/** These have few enough values for `hash: direct`. */
export const ADDRESSABLE = [
  "i8",
  "u16",
  "bool",
  { range: [-40, 40] },
  { range: [2 ** 40, 2 ** 40 + 9] },
  { range: [-9, -9] },
  { enum: ["red", "green", "__proto__"] },
  { enum: [200, -4] },
  { struct: { x: { range: [1, 9] }, y: { range: [-3, 300] }, on: "bool" } },
  { struct: { id: "u8", note: "f64" }, identity: { by: ["id"] } },
  { tuple: [{ nullable: { range: [3, 5] } }, { array: { enum: ["a", "b", "c"] }, size: 3 }] },
  { array: "bool", size: 18 },
  { array: { range: [0, 3] }, size: 2, identity: "unordered" },
];

/** Every form of type and every identity, by what can be done with it. */
export const FIXED_WIDTH = [
  ...ADDRESSABLE,
  ...["u8", "i16", "i32", "u32", "f32", "f64", "i53", "i64", "u64", "date"],
  { range: [-(2 ** 31), 2 ** 32] },
  { optional: "i16" },
  { struct: { pair: { optional: { tuple: ["u8", "bool"] } } } },
  { struct: { a: { optional: { nullable: "f32" } }, b: { optional: { range: [5, 6] } } } },
  {
    union: [
      variant(["circle", "disc"], { radius: "f64" }),
      variant(["box"], { width: "f64", height: "u8" }),
      variant(["dot"], {}),
    ],
    tag: "kind",
  },
  { union: ["f64", "bool", "u64", { string: 4 }] },
  { type: "u32", as: { from, name: "Id" } },
  { struct: { x: "f32", y: { range: [0, 9] } }, as: { from, name: "Spot" } },
  { bytes: 7 },
  { bytes: 40 },
  { string: 5 },
  { string: 9, identity: "case-insensitive" },
  { struct: { a: "i32", b: { struct: { c: "f32", d: "bool" } } } },
  { tuple: ["u64", "f64"], identity: "same-value" },
  { array: "i16", size: 3 },
  { array: { nullable: "u8" }, size: 18 },
  { array: "f32", size: 17 },
  { tuple: [{ tuple: ["f32", "u64"] }, { tuple: ["f32", "u64"] }], identity: "unordered" },
  { nullable: "f64" },
  { type: "f32", identity: "same-value" },
  { type: "f64", descending: true },
  { struct: { score: { type: "u8", descending: true }, id: "i8" } },
  {
    tuple: [{ nullable: "i32" }, { type: "f32", descending: true }, { bytes: 2 }],
    descending: true,
  },
  { array: { type: "u8", descending: true }, size: 2, identity: "unordered" },
];

export const VARIABLE_WIDTH = [
  "string",
  "bytes",
  { list: "u16" },
  { list: "f32" },
  { list: "i64" },
  { list: { range: [-1, 2 ** 40] } },
  {
    struct: { id: "u8", data: "bytes", more: { nullable: { list: "f64" } } },
    identity: { by: ["id", "more"] },
  },
  { tuple: ["bytes", "bytes"], identity: "unordered" },
  { array: { type: "string", identity: "case-insensitive" }, size: 2, identity: "unordered" },
  { union: [{ type: "string", identity: "nfc" }, "i32", { list: "u8" }] },
  { struct: { page: { optional: "string" }, tags: { list: { optional: "u8" } } } },
  { list: { tuple: ["string", "date"] } },
  { list: { nullable: { union: ["string", "f64", "bool"] } } },
  { list: { optional: { union: [{ enum: ["a", "b"] }, "u64", { range: [-1, 9] }] } } },
  { list: { union: [{ type: "string", identity: "ascii-case-insensitive" }, "i53"] } },
  { struct: { from: "string", to: { type: "string", hash: "auto" }, via: { list: "string" } } },
  { array: "string", size: 17 },
  "json",
  { list: "json" },
  { nullable: "json" },
  { record: "string" },
  { record: "f64" },
  { record: { optional: "i16" } },
  { record: "string", identity: "case-insensitive" },
  { record: { union: ["string", { list: "u8" }, { record: "json" }] } },
  { record: { struct: { id: "u64", at: "date", size: "f32" } }, identity: { by: ["id"] } },
  {
    struct: {
      name: "string",
      labels: { record: { enum: ["on", "off"] } },
      args: { optional: "json" },
    },
  },
  { union: ["string", { record: { nullable: "bytes" } }] },
  { array: { tuple: ["bytes", "bytes"], identity: "unordered" }, size: 2, identity: "unordered" },
  { type: "string", descending: true },
  { list: { type: "u8", descending: true } },
  { list: { type: "string", identity: "case-insensitive", descending: true } },
  {
    struct: {
      site: { type: "string", identity: "case-insensitive", descending: true },
      path: { optional: "string" },
    },
  },
  { array: { type: "string", descending: true }, size: 2, identity: "unordered" },
  { nullable: { struct: { name: { type: "string", identity: "trimmed" } } } },
  ...[
    "ascii-case-insensitive",
    "case-insensitive",
    "nfc",
    "uri",
    ["trimmed", "nfc", "case-insensitive"],
  ].map((identity) => ({ type: "string", identity })),
];

export const WITH_USER_CODE = [
  { list: { type: "i32", identity: { from, canonical: "lastDigit" } } },
  {
    array: {
      type: "string",
      identity: { from, equals: "sameLength" },
      hash: { from, name: "lengthOf" },
    },
    size: 2,
    identity: "unordered",
  },
  { type: "i32", identity: { from, canonical: "lastDigit" } },
  { type: "string", identity: { from, equals: "sameLength" }, hash: { from, name: "lengthOf" } },
];

export const BY_REFERENCE = [
  { param: "T" },
  { record: { param: "T" } },
  { struct: { id: "u8", held: { optional: { param: "Held" } } } },
  "unknown",
  { type: "unknown", identity: "same-value" },
  { import: box },
  { import: { ...box, clone: "cloneBox" }, identity: { from, canonical: "labelOf" } },
];
