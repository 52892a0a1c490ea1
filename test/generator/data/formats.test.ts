import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { range } from "../../support/build.ts";
import { mapOf, read, refusal, WORDS } from "./support.ts";

const CITIES = {
  kind: "map",
  key: { struct: { name: "string", country: "string" } },
  value: { struct: { people: "u32", lat: "f64", capital: "bool", note: { optional: "string" } } },
};
const SCORES = mapOf("f64");

const CLEAN = `name,country,people,lat,capital,note
Paris,FR,2148000,48.8566,true,"light,
and ""rain"""
Zürich,CH,421878,47.377,false,
`;
const TABLE = [
  [
    { name: "Paris", country: "FR" },
    { people: 2148000, lat: 48.8566, capital: true, note: 'light,\nand "rain"' },
  ],
  [
    { name: "Zürich", country: "CH" },
    { people: 421878, lat: 47.377, capital: false },
  ],
];
const parted = (separator) => CLEAN.replace(/,(?!\nand)/g, separator);

describe("a CSV file gives the same table", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "with a byte order mark": `\ufeff${CLEAN}`,
      "in UTF-16": Buffer.from(`\ufeff${parted(";")}`, "utf16le"),
      "in big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "with CRLF": CLEAN.replace(/\n(?!and)/g, "\r\n"),
      "with CR": CLEAN.replace(/\n(?!and)/g, "\r"),
      "with mixed line ends": CLEAN.replace("\n", "\r\r\n"),
      "with semicolons": parted(";"),
      "with bars": parted("|"),
      "with sep=": `sep=:\n${parted(":")}`,
      "with decimal commas": parted(";").replace(/(\d)\.(\d)/g, "$1,$2"),
      "under a title": `Cities, 2030\n\nSource: a census\n${parted(";")}`,
      "under many comments": `${'# a,"b;c,d,e,f,g,h\n// name\n'.repeat(2000)}${CLEAN}`,
      "under a long title": `${"A line, of prose\n".repeat(2000)}${CLEAN}`,
      "with spaces after a quote": CLEAN.replace("Paris,", '"Paris" ,'),
      "with empty rows": `\n${CLEAN.replace("\nZ", "\n\n,,,,,\n \nZ")}\n\n`,
      "with trailing separators": CLEAN.replace(/(note|"|false,)\n/g, "$1,,\n"),
      "without its last empty cell": CLEAN.replace("false,\n", "false"),
      "with another header": CLEAN.replace("name,country", " Name ,COUNTRY"),
      "with other columns": CLEAN.replace("name,", ",name,").replace(/^(?=Paris|Z)/gm, "7,"),
      "with TRUE and no": CLEAN.replace("true", "TRUE").replace("false", "no"),
      "with spaces after its commas": CLEAN.replace(/,(?![\n"])/g, ", "),
      "with every cell quoted": CLEAN.replace(/^Z.*/m, (row) => `"${row.replaceAll(",", '","')}"`),
    }),
  )("%s", (_, content) => expect(read(CITIES, "d.csv", content)).toEqual(TABLE));

  test("with columns by name, or by number and no header", () => {
    expect(
      read(CITIES, "d.csv", CLEAN.replace("lat", "Latitude"), { columns: { lat: "latitude" } }),
    ).toEqual(TABLE);
    const columns = { name: 1, country: 2, people: 3, lat: 4, capital: 5, note: 6 };
    expect(
      read(CITIES, "d.tsv", parted("\t").replace(/.*\n/, ""), {
        header: false,
        quotes: true,
        columns,
      }),
    ).toEqual(TABLE);
    expect(read(CITIES, "d.csv", `A title\n${CLEAN}`, { columns })).toEqual(TABLE);
  });
});

test("JSON and JSON Lines give that table too", () => {
  const rows = TABLE.map(([key, value]) => ({ ...key, ...value, other: [{}] }));
  const shouted = JSON.stringify(rows).replace('"lat":48.8566', '"LAT":"48.8566"');
  expect(read(CITIES, "d.json", shouted)).toEqual(TABLE);
  expect(read(CITIES, "d.json", TABLE)).toEqual(TABLE);
  expect(
    read(CITIES, "d.ndjson", rows.map((row) => `${JSON.stringify(row)}\r\n\n`).join("")),
  ).toEqual(TABLE);
});

test("one column or two need no names, and JSON may be whatever entries takes", () => {
  const pairs = [
    ["a", 1.5],
    ["key", 2],
  ];
  expect(read(SCORES, "d.csv", "word;score\na;1,5\nkey;2", { header: true })).toEqual(pairs);
  expect(read(SCORES, "d.csv", "a,1.5\nkey,2", { header: false })).toEqual(pairs);
  expect(read(SCORES, "d.csv", "x,value,key\n,1.5,a\n,2,key")).toEqual(pairs);
  expect(read(SCORES, "d.json", { a: 1.5, key: 2 })).toEqual(pairs);
  expect(
    read(
      SCORES,
      "d.json",
      pairs.map(([word, score]) => ({ word, score })),
    ),
  ).toEqual(pairs);
  expect(
    read(
      SCORES,
      "d.json",
      [
        [1.5, "a"],
        [2, "key"],
      ],
      { columns: { key: 2, value: 1 } },
    ),
  ).toEqual(pairs);
  expect(read(WORDS, "d.csv", "word\na\nb\nelement\nWashington, D.C.", { header: true })).toEqual([
    "a",
    "b",
    "element",
    "Washington, D.C.",
  ]);
  expect(read(WORDS, "d.txt", '007\r\n\r\n  \n"a",b\n\fnull')).toEqual(["007", '"a",b', "\fnull"]);
  expect(
    read(SCORES, "d.json", [
      { word: "a", score: 1.5 },
      { score: 2, word: "key" },
    ]),
  ).toEqual(pairs);
  for (const text of ["Words, 2030\nid,n,word\n1,2,a\n3,4,b", "# Words\n# of 2030\n\nword\na\nb"])
    expect(read(WORDS, "d.csv", text, { columns: { element: "word" } })).toEqual(["a", "b"]);
  const value = { struct: { size: "u8" } };
  expect(
    read({ ...SCORES, value }, "d.json", { a: { n: 1, more: 2 } }, { columns: { size: "n" } }),
  ).toEqual([["a", { size: 1 }]]);
});

const SHAPES = {
  union: [{ struct: { is: { enum: ["dot"] } } }, { struct: { is: { enum: ["box"] }, side: "u8" } }],
  tag: "is",
};
const cell = (value, text) =>
  read({ kind: "map", key: "u8", value }, "d.tsv", `key\tvalue\n1\t${text}`)[0][1];

test.each([
  ["string", "007", "007"],
  ["string", "", ""],
  ["string", " a ", " a "],
  ["u32", " 007 ", 7],
  ["u8", "5,0", 5],
  ["u64", "18446744073709551615", 2n ** 64n - 1n],
  ["f32", "0.1", Math.fround(0.1)],
  ["f64", "2.194", 2.194],
  ["f64", "0,125", 0.125],
  ["bool", "1", true],
  ["date", "2030-01-31 12:00:00.000000+01:00", new Date("2030-01-31T11:00:00Z")],
  ["date", "2030-01-31 12:00:00+00", new Date("2030-01-31T12:00:00Z")],
  ["date", "2030-01-31 12:00:00.5-05", new Date("2030-01-31T17:00:00.500Z")],
  ["bytes", "00ff", Uint8Array.of(0, 255)],
  ["bytes", "\\x00ff", Uint8Array.of(0, 255)],
  ["bytes", "\\\\x00ff", Uint8Array.of(0, 255)],
  ["bytes", "\\x", Uint8Array.of()],
  ["u32", "0xE9", 0xe9],
  ["f64", "1E02", 100],
  ["f64", "inf", Infinity],
  ["f32", "-Inf", -Infinity],
  [
    "json",
    "[9007199254740994, 1e23, 1234567890123456800]",
    [2 ** 53 + 2, 1e23, 1.2345678901234568e18],
  ],
  [{ union: ["string", "u32"] }, "1E02", "1E02"],
  [{ union: ["string", "f64"] }, "inf", "inf"],
  [{ enum: [1, 2] }, " 2", 2],
  [{ optional: "u8" }, " ", undefined],
  [{ nullable: "string" }, "", null],
  [{ nullable: "string" }, "null", "null"],
  [{ union: ["string", "i32", "bool"] }, "1", 1],
  [{ union: ["string", "i32", "bool"] }, "007", "007"],
  [{ list: { tuple: ["string", "u64"] } }, '[["a", 9007199254740993]]', [["a", 9007199254740993n]]],
  [SHAPES, '{ "is": "box", "side": 2 }', { is: "box", side: 2 }],
])("a cell of %j reads %j by its type", (type, text, value) =>
  expect(cell(type, text)).toEqual(value),
);

test("JSON is read by the type too", () => {
  const of = (element, json) => read({ kind: "set", element }, "d.json", json);
  expect(of("u64", '[18446744073709551615, "7", 2.000]')).toEqual([2n ** 64n - 1n, 7n, 2n]);
  expect(of("string", '[1.50, "\\ud800"]')).toEqual(["1.50", "\ud800"]);
  expect(of({ optional: "string" }, '["", null]')).toEqual(["", undefined]);
  expect(of({ union: ["bool", "i32", "string"] }, '[1, "1", true]')).toEqual([1, "1", true]);
  expect(of(SHAPES, [{ is: "dot" }])).toEqual([{ is: "dot" }]);
});

test("a repeated key is judged by the identity, and keeps its first place and spelling", () => {
  const [definition, text] = [
    { ...SCORES, identity: "case-insensitive" },
    "key,value\nß,1\nb,2\nSS,3",
  ];
  expect(refusal(definition, "d.csv", text)).toMatch(
    /^d\.csv:4:1: duplicate key: "SS" is the same as the key on line 2/,
  );
  expect(read(definition, "d.csv", text, { duplicates: "first" })).toEqual([
    ["ß", 1],
    ["b", 2],
  ]);
  expect(read(definition, "d.csv", text, { duplicates: "last" })).toEqual([
    ["ß", 3],
    ["b", 2],
  ]);
});

const of = mapOf;

test.each([
  [of("u32"), "d.csv", 'key,value\n"a\n""b""","2,194"', /^d\.csv:3:8: "2,194" is ambiguous/],
  [of("u32"), "d.csv", "key;value\na;2,000", /^d\.csv:2:3: "2,000" is ambiguous/],
  [SCORES, "d.csv", "key;value\na;2,194\nb;7", /^d\.csv:2:3: "2,194" is ambiguous/],
  [SCORES, "d.csv", "key;value\na;2.194\nb;7,5", /^d\.csv:2:3: "2.194" is ambiguous/],
  [SCORES, "d.csv", "key;value\na;2,194\nb;7,5\nc;1.5", /^d\.csv:2:3: "2,194" is ambiguous/],
  [SCORES, "d.csv", 'key,value\na,"7,5"', /^d\.csv:2:3: "7,5" is ambiguous/],
  [of("u64"), "d.csv", "key,value\na,1.23457E+15", /:2:3: .* how a spreadsheet rounds/],
  [of("date"), "d.csv", "key,value\na,03/04/2030", /:2:3: .* some write the day first/],
  [of("date"), "d.csv", "key,value\na,2030-04-03 12:00", /:2:3: .* has no time zone/],
  [of("u8"), "d.csv", "key,value\na,256", /:2:3: .* from 0 to 255/],
  [of("u8"), "d.csv", "key,value\na,", /:2:3: this is empty/],
  [of({ list: "u8" }), "d.csv", "key,value\na,1 2", /:2:3: this must be a list in JSON/],
  [
    SCORES,
    "d.csv",
    Buffer.from("key,value\nZ\xfcrich,1", "latin1"),
    /^d\.csv:1:1: .* legacy code page.* UTF-8/,
  ],
  [SCORES, "d.csv", Buffer.from("PK\x03\x04\x14\xfe", "latin1"), /a workbook, save it as CSV/],
  [SCORES, "d.csv", gzipSync("key,value\na,1"), /compressed, give "read"/],
  [SCORES, "d.csv", Buffer.from("key,value\na,1", "utf16le"), /U\+0000.* encoding UTF-8/],
  [SCORES, "d.csv.gz", "", /is compressed.* "read"/],
  [SCORES, "d.xlsx", "", /is a workbook.* CSV.* "read"/],
  [of("date"), "d.csv", "key,value\na,2030-01-31 12:00:00.123456+00", /finer than.* "read"/],
  [SCORES, "d.csv", "key,value\r\na,1\r\nb,x\r\n", /^d\.csv:3:3: .*\n {2}3 \| b,x\n/],
  [SCORES, "d.csv", "key,value\ra,1\rb,x\r", /^d\.csv:3:3: /],
  [
    SCORES,
    "d.csv",
    "key,value\na,1\nb,c,2\nd,3",
    /:3:5: this row has 3 cells, and the header has 2/,
  ],
  [
    of("string"),
    "d.csv",
    "key,value\na,1\nb\nc,2",
    /:3:1: this row ends before its cell for "value"/,
  ],
  [SCORES, "d.csv", 'key,value\na,1\nb,2\nc,"3\nd,4', /:4:3: this cell starts with a quote/],
  [of("string"), "d.csv", 'key, value\na, b\nc, "d"', /:3:4: a quote counts only right after/],
  [of("string"), "d.csv", '"k" a",v\na,b\nc,d', /:1:1: this cell starts with a quote/],
  [WORDS, "d.csv", "a,b,c\nd,e\nf,g\nh,i", /there is no column "element"/],
  [WORDS, "d.csv", "a,b\nc,d", /there is no column "element"/],
  [
    CITIES,
    "d.csv",
    CLEAN.replace("people", "peopel"),
    /no column "people"\. Did you mean "peopel"/,
  ],
  [CITIES, "d.csv", CLEAN.replace("note", "lat"), /:1:33: two columns are called "lat"/],
  [SCORES, "d.csv", "key,value\n", /the file has no rows/],
  [WORDS, "d.json", "", /the file has no rows/],
  [WORDS, "d.json", '["a"\n "b"]', /^d\.json:2:2: this is not valid JSON: comma expected/],
  [WORDS, "d.json", '"a"\n"b"', /give "format: jsonl"/],
  [WORDS, "d.json", "[".repeat(50_000), /nesting is deeper/],
  [WORDS, "d.json", "[null]", /:1:2: this is null/],
  [SCORES, "d.json", '{ "a": 1,\n"a": 2 }', /:2:1: duplicate key.* line 1/],
  [CITIES, "d.jsonl", '\n{ "name": "a" }', /^d\.jsonl:2:1: this row has no property "country"/],
  [SCORES, "d.txt", "a", /a map needs a key and a value/],
  [WORDS, "d.dat", "a", /does not tell its format/],
  [{ ...WORDS, entries: ["a"] }, "d.txt", "a", /"data" stands in place of "entries"/],
  [{ ...WORDS, storage: "redis" }, "d.txt", "a", /Remove "storage"/],
  [{ kind: "multiset", element: "u8" }, "d.txt", "1", /a multiset takes no "data"/],
])("%j refuses %s with %j", (definition, file, content, message) => {
  expect(refusal(definition, file, content)).toMatch(message);
});

test.each([
  [{ columns: { vale: "v" } }, /no field "vale".* Did you mean "value"/],
  [{ columns: { value: 0 } }, /must be from 1/],
  [{ separator: ";;" }, /must be one character/],
  [{ format: "json", header: false }, /"json" takes no "header"/],
  [{ format: "json", missing: ["NA"] }, /"json" takes no "missing"/],
  [{ comment: true }, /"comment" must be false, or what a comment starts with/],
  [{ comment: "" }, /"comment" must be false/],
  [{ missing: [["NA"]] }, /under "missing" must be text/],
  [{ columns: { value: false } }, /"value" needs a column, unless it is optional/],
  [{ file: undefined }, /"data" needs the path of a file/],
  [{ read: { from: "./a.js" } }, /"name" is missing/],
  [{ read: { from: "./a.js", name: "rows" }, trim: true }, /"trim" describes a format/],
  [{ duplicates: "frist" }, /Did you mean "first"/],
  [{ file: "https://example.com/d.csv" }, /downloads nothing/],
  [{ file: "gone.csv" }, /^test\.yaml:1:\d+: "gone\.csv" cannot be read/],
])("data with %j is refused", (data, message) => {
  expect(refusal(SCORES, "d.csv", "key,value\na,1", data)).toMatch(message);
});

test("the first twenty problems are shown, in order, and the rest are counted", () => {
  const rows = range(1500, (at) => `${at};${at === 0 ? "2,194" : "x"}`);
  const message = refusal(SCORES, "d.csv", `key;value\n${rows.join("\n")}`);
  expect(message.match(/(?<=^d\.csv:)\d+/gm)).toEqual(range(20, (at) => String(at + 2)));
  expect(message).toMatch(/and 1,480 more problems in this file\.$/);
});

test("too many rows are refused before any is read, with what to use", () => {
  expect(refusal({ kind: "set", element: "u8" }, "d.txt", "x\n".repeat(4_001_000))).toMatch(
    /^test\.yaml:.* 4,000,000 rows .* Use "storage: packed"/,
  );
});
