import { expect, test } from "vitest";

import { build, planOf } from "../support/build.ts";

const CLEAN = `containers:
  A: { kind: array, element: i32, size: 1000, description: Größe }
  B: { kind: array, element: f64, size: 64 }
`;

const utf16 = Buffer.from(`\ufeff${CLEAN}`, "utf16le");

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16LE": utf16,
    "UTF-16BE": Buffer.from(utf16).swap16(),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "a leading ---": `# A comment\n---\n${CLEAN}...\n`,
    "anchors and a merge key": CLEAN.replace("A: {", "A: { <<: &base { kind: array },")
      .replace("B: { kind: array,", "B: { <<: *base,")
      .replace("kind: array, element", "element"),
    "keywords in another case": CLEAN.replace("containers", "Containers")
      .replaceAll("kind: array", "Kind: ARRAY")
      .replace("i32", "I32"),
    "other names for the types": CLEAN.replace("i32", "int32").replace("f64", "number"),
    "a quoted size and an exponent": CLEAN.replace("size: 64", 'size: "64"').replace("1000", "1e3"),
    "hex and an underscore": CLEAN.replace("size: 64", "size: 0x40").replace("1000", "1_000"),
  }),
)("a schema with %s gives the same plan", (_, saved) => {
  expect(planOf(saved)).toEqual(planOf(CLEAN));
});

test.each([
  ["a legacy code page", Buffer.from(CLEAN, "latin1"), /legacy code page/],
  ["UTF-16 with no mark", Buffer.from("types: { A: u8 }", "utf16le"), /U\+0000/],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /U\+0000/],
])("%s is refused with the encoding to save with", (_, bytes, cause) => {
  expect(() => planOf(bytes)).toThrow(cause);
  expect(() => planOf(bytes)).toThrow(/^test.yaml:1:\d+: .*encoding UTF-8/);
});

test("words that some YAML takes for booleans are names", () => {
  const { NO } = build(
    "containers: { NO: { kind: array, size: 1, element: { struct: { y: { enum: [NO, on] }, on: u8, null: u8 } } } }",
  );
  expect(new NO().get(0)).toEqual({ y: "NO", on: 0, null: 0 });
});
