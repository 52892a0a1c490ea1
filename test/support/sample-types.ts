import { readFileSync } from "node:fs";

export const USER_FILES = {
  "user.ts": readFileSync(new URL("./user-code.ts", import.meta.url), "utf8"),
};

const from = "./user.js";
const box = { from, name: "Box", samples: "boxes" };

/** Every form of type and every identity, by what can be done with it. */
export const FIXED_WIDTH = [
  ...["i8", "u8", "i16", "u16", "i32", "u32", "f32", "f64", "i53", "i64", "u64", "bool", "date"],
  { bytes: 7 },
  { bytes: 40 },
  { string: 5 },
  { string: 9, identity: "case-insensitive" },
  { enum: ["red", "green", "__proto__"] },
  { enum: [200, -4] },
  { struct: { a: "i32", b: { struct: { c: "f32", d: "bool" } } } },
  { struct: { id: "u8", note: "f64" }, identity: { by: ["id"] } },
  { tuple: ["u64", "f64"], identity: "same-value" },
  { array: "i16", size: 3 },
  { array: { nullable: "u8" }, size: 18 },
  { nullable: "f64" },
  { type: "f32", identity: "same-value" },
];

export const VARIABLE_WIDTH = [
  "string",
  "bytes",
  { list: "u16" },
  { list: { tuple: ["string", "date"] } },
  { array: "string", size: 17 },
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
  { type: "i32", identity: { from, canonical: "lastDigit" } },
  { type: "string", identity: { from, equals: "sameLength" }, hash: { from, name: "lengthOf" } },
];

export const BY_REFERENCE = [
  "unknown",
  { type: "unknown", identity: "same-value" },
  { import: box },
  { import: { ...box, clone: "cloneBox" }, identity: { from, canonical: "labelOf" } },
];
