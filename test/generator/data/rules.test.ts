import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mapOf, read, refusal, WORDS } from "./support.ts";

// No row is skipped and no cell is changed on a guess. Here " / " ends a line, and "→" is a tab.

const textOf = (lines) => lines.replaceAll(" / ", "\n").replaceAll("→", "\t");
const NAMES = mapOf("string");
const NOTES = mapOf({ nullable: "string" });
const RANKED = mapOf({ struct: { town: "string", rank: { optional: "u8" } } });
const NESTED = mapOf({ struct: { stats: { struct: { size: "u8", rank: { optional: "u8" } } } } });
const FRUIT = { columns: { element: "name" } };

const tableOf = (definition, file, lines, data) => {
  const entries = read(definition, file, textOf(lines), data);
  return definition.value ? Object.fromEntries(entries) : entries;
};

describe.each([
  [
    { kind: "set", element: RANKED.value },
    "d.txt",
    '{ "town": "Bern" }',
    /no row has "rank"/,
    [[{ columns: { rank: false } }, [{ town: "Bern" }]]],
  ],
  [
    mapOf({ nullable: "f64" }),
    "d.csv",
    "key,value / a,NA",
    /missing: \["NA"\]/,
    [[{ missing: ["NA"] }, { a: null }]],
  ],
  [
    NAMES,
    "d.csv",
    "NO,Norway / PE,Peru",
    /:1:1: .*header: true.*header: false/,
    [
      [{ header: false }, { NO: "Norway", PE: "Peru" }],
      [{ header: true }, { PE: "Peru" }],
    ],
  ],
  [WORDS, "d.csv", "a.org / b.org", /header: false/, [[{ header: false }, ["a.org", "b.org"]]]],
  [NAMES, "d.csv", "1,2 / a,b", /header: true/, [[{ header: true }, { a: "b" }]]],
  [
    NAMES,
    "d.csv",
    "first,second / a,b / key,value / c,d",
    /:1:1: .* may be data/,
    [[{ header: true }, { a: "b", key: "value", c: "d" }]],
  ],
  [
    WORDS,
    "d.csv",
    "a / element / b",
    /:1:1: .* may be data/,
    [[{ header: false }, ["a", "element", "b"]]],
  ],
  [
    mapOf({ optional: "string" }),
    "d.csv",
    "alias / alpha / beta,b / gamma,g",
    /header: false/,
    [[{ header: false }, { alias: undefined, alpha: undefined, beta: "b", gamma: "g" }]],
  ],
  [
    NAMES,
    "d.csv",
    "Scores / word;score / a;1",
    /:2:1: .*name the "columns"/,
    [[{ columns: { key: "word", value: "score" } }, { a: "1" }]],
  ],
  [
    NAMES,
    "d.tsv",
    'key→value / "→a / of→b / ."→c',
    /:2:1: .*quotes: true.*quotes: false/,
    [[{ quotes: false }, { '"': "a", of: "b", '."': "c" }]],
  ],
  [
    NAMES,
    "d.csv",
    'key→value / a→"Heroes"',
    /:2:3: .*quotes: true/,
    [
      [{ quotes: false }, { a: '"Heroes"' }],
      [{ quotes: true }, { a: "Heroes" }],
    ],
  ],
  [WORDS, "d.tsv", 'element / "Heroes"', /quotes: true/, [[{ quotes: false }, ['"Heroes"']]]],
  [NAMES, "d.csv", 'key,value / a,"b" c', /quotes: false/, [[{ quotes: false }, { a: '"b" c' }]]],
  [
    WORDS,
    "d.txt",
    "// suffixes / com / #1",
    /:1:1: .*comment: "\/\/"/,
    [
      [{ comment: "//" }, ["com", "#1"]],
      [{ comment: false }, ["// suffixes", "com", "#1"]],
    ],
  ],
  [WORDS, "d.jsonl", '# words / "a"', /comment: "#"/, [[{ comment: "#" }, ["a"]]]],
  [
    NAMES,
    "d.csv",
    "# codes, version 2 / code,name / NO,Norway",
    /comment: "#"[^]*header: true/,
    [[{ comment: "#", header: true }, { NO: "Norway" }]],
  ],
  [
    NAMES,
    "d.csv",
    'key,value / a,b / #c,"d / e,"f / #g" / "#h",i',
    /:3:1: .*comment: "#"/,
    [[{ comment: "#" }, { a: "b", e: "f\n#g", "#h": "i" }]],
  ],
  [
    NAMES,
    "d.csv",
    "#,key,value / 1,a,b",
    /:1:1: .*comment: false/,
    [[{ comment: false }, { a: "b" }]],
  ],
  [
    NOTES,
    "d.tsv",
    "key→value / a→\\N / b→NA",
    /:2:3: .*missing: \['\\N'\]/,
    [
      [{ missing: ["\\N", "NA"] }, { a: null, b: null }],
      [{ missing: [] }, { a: "\\N", b: "NA" }],
    ],
  ],
  [
    { kind: "set", element: { nullable: "u8" } },
    "d.txt",
    "1 / \\N",
    /missing/,
    [[{ missing: "\\N" }, [1, null]]],
  ],
  [
    WORDS,
    "d.txt",
    "a / b  / →c /  ",
    /:2:2: .*trim: true/,
    [
      [{ trim: true }, ["a", "b", "c"]],
      [{ trim: false }, ["a", "b ", "\tc", " "]],
    ],
  ],
  [WORDS, "d.txt", "a /   # b / →# c", /trim: true/, [[{ trim: true, comment: "#" }, ["a"]]]],
  [
    RANKED,
    "d.csv",
    "key,town,rnak / a,Bern,1",
    /"rank"\. Did you mean "rnak".*rank: false/,
    [
      [{ columns: { rank: "rnak" } }, { a: { town: "Bern", rank: 1 } }],
      [{ columns: { rank: false } }, { a: { town: "Bern" } }],
    ],
  ],
  [
    RANKED,
    "d.json",
    '{ "a": { "town": "Bern", "rnak": 1 } }',
    /no row has "rank".*rank: false/,
    [[{ columns: { rank: false } }, { a: { town: "Bern" } }]],
  ],
  [
    RANKED,
    "d.json",
    '[["a", { "town": "Bern", "rnak": 1 }]]',
    /no row has "rank"/,
    [[{ columns: { rank: false } }, { a: { town: "Bern" } }]],
  ],
  [
    NOTES,
    "d.jsonl",
    '{ "key": "a", "vlaue": "b" }',
    /no row has "value"/,
    [[{ columns: { value: false } }, { a: null }]],
  ],
  [
    NESTED,
    "d.json",
    '{ "a": { "stats": { "size": 2, "rnak": 1 } } }',
    /:1:19: no row has "stats\.rank"/,
    [
      [{ columns: { "stats.rank": false } }, { a: { stats: { size: 2 } } }],
      [{ columns: { rank: false } }, { a: { stats: { size: 2 } } }],
    ],
  ],
  [
    mapOf({ list: { struct: { rank: { nullable: "u8" } } } }),
    "d.tsv",
    'key→value / a→[{"rnak":1}]',
    /no row has "value\.rank"/,
    [[{ columns: { "value.rank": false } }, { a: [{ rank: null }] }]],
  ],
  [
    NAMES,
    "d.csv",
    '"","word","n" / "1","a","b"',
    /row names that R.*columns: \{ key: "word", value: "n" \}/,
    [[{ columns: { key: "word", value: "n" } }, { a: "b" }]],
  ],
])("%j from %s with %j", (definition, file, lines, message, readings) => {
  test("is refused with the line to add", () =>
    expect(refusal(definition, file, textOf(lines))).toMatch(message));
  test.each(readings)("is read with %j", (data, table) =>
    expect(tableOf(definition, file, lines, data)).toEqual(table),
  );
});

test.each([
  [NAMES, "d.csv", "alias / alpha / beta,b / gamma,g", {}, /header: false/],
  [NAMES, "d.csv", "alias / alpha / beta,b", { header: true }, /no column "key"/],
  [NAMES, "d.csv", "alias / alpha / beta,b", { header: false }, /:1:1: this row ends before/],
  [NAMES, "d.csv", "a,b / c,d", { columns: { key: 2, value: 1 } }, /header: true/],
  [NAMES, "d.csv", "# codes, version 2 / code,name / a,b", { header: true }, /comment: "#"/],
  [NAMES, "d.csv", "#a,b / c,d", { header: false }, /comment: "#"/],
  [NAMES, "d.csv", "a,b;c / d,1;2", { header: false }, /could be "," or ";"\. Give "separator"/],
  [NAMES, "d.csv", "a;1,5;x / b;2,5", { header: false }, /Give "separator"/],
  [NAMES, "d.csv", "a,b, / c,Lee, Jr", { header: false }, /:2:7: this row has 3 cells/],
  [NAMES, "d.csv", "a,b / c,Lee, Jr", { header: false, columns: { key: 1, value: 2 } }, /3 cells/],
  [
    mapOf({ struct: { name: "string", town: "string" } }),
    "d.csv",
    "key,name,town, / 2,Lee, Jr,Bern",
    {},
    /:2:11: this row has 4 cells/,
  ],
  [NAMES, "d.csv", '"key","value" / "1","a","b"', {}, /row names, as R writes them/],
  [WORDS, "d.csv", "My fruit / name / apple", {}, /header: true/],
  [WORDS, "d.csv", "My fruit / name / apple", FRUIT, /:1:1: .*Remove it if it is a title/],
  [WORDS, "d.csv", "Name / name,size / apple,1", FRUIT, /the header could be this row/],
  [NAMES, "d.csv", '"A" title / a,"b" / key,value / c,d', {}, /:1:1: this row .* may be data/],
  [
    WORDS,
    "d.txt",
    "version https://git-lfs.github.com/spec/v1 / oid sha256:0 / size 9",
    {},
    /Git LFS.*git lfs pull/,
  ],
  [mapOf("u32"), "d.csv", "key,value / a,00E9", {}, /:2:3: .*no exponent.*hex/],
  [mapOf("u32"), "d.csv", "key,value / a,1E02", {}, /no exponent/],
  [mapOf("u32"), "d.csv", "key,value / a,1.5e+1", {}, /no exponent/],
  [mapOf("u32"), "d.csv", "key,value / a,0B11", {}, /If it is hex/],
  [mapOf("f64"), "d.csv", "key,value / a,0B11", {}, /If it is hex/],
  [mapOf("u32"), "d.json", '{ "a": "1E02" }', {}, /no exponent/],
  [mapOf("f32"), "d.csv", "key,value / a,1e39", {}, /within the range of an f32/],
  [mapOf("json"), "d.csv", "key,value / a,1234567890123456789", {}, /json would round/],
  [mapOf("json"), "d.json", '{ "a": [-9007199254740993.0] }', {}, /json would round/],
  [WORDS, "d.json", '{ "words": ["a"] }', {}, /under a property, give "read"/],
  [
    NAMES,
    "d.json",
    '{ "rows": [{ "key": "a", "value": "b" }] }',
    {},
    /under a property, give "read"/,
  ],
  [RANKED, "d.json", '{ "rows": [{ "key": "a" }] }', {}, /under a property, give "read"/],
  [mapOf({ list: "string" }), "d.json", '{ "rows": [{ "key": "a" }] }', {}, /under a property/],
  [NAMES, "d.json", '{ "data": { "rows": [] } }', {}, /under a property/],
  [NOTES, "d.csv", "a b / c d", { header: false }, /no row has a cell for "value"/],
  [NOTES, "d.csv", "a,b", { header: false, columns: { key: 1, value: 3 } }, /no row has a cell/],
  [WORDS, "d.txt", "a", { columns: { element: 1 } }, /a line has no columns/],
  [NESTED, "d.json", "[]", { columns: { "stats.rank": "rnak" } }, /takes only false/],
  [
    mapOf({ struct: { ab: "u8", AB: "u8" } }),
    "d.csv",
    "key,Ab / a,1",
    {},
    /no column "ab"[^]*no column "AB"/,
  ],
])("%j from %s with %j and %j is refused", (definition, file, lines, data, message) => {
  expect(refusal(definition, file, textOf(lines), data)).toMatch(message);
});

const CASES = { struct: { t: "u8", T: { optional: "u8" } } };

test.each([
  [WORDS, "d.csv", 'element / " " / "→" / \u00a0 /   / "" / a', {}, [" ", "\t", "\u00a0", "", "a"]],
  [WORDS, "d.csv", '"" /   / a', { header: false, trim: false }, ["", " ", "a"]],
  [
    WORDS,
    "d.csv",
    'element\r\n"a\rb"\r\n"a\r\n""b"\r\n"a\nb"\r\n',
    {},
    ["a\rb", 'a\r\n"b', "a\nb"],
  ],
  [WORDS, "d.csv", "Paris / Washington, D.C.", { header: false }, ["Paris", "Washington, D.C."]],
  [WORDS, "d.csv", "name,size / name / a,1", FRUIT, ["name", "a"]],
  [WORDS, "d.csv", "name→ / a", FRUIT, ["a"]],
  [{ ...WORDS, identity: "trimmed" }, "d.txt", " a / b", {}, [" a", "b"]],
  [{ kind: "set", element: "u8" }, "d.txt", " 1 / 2 ", {}, [1, 2]],
  [NAMES, "d.csv", "# codes, version 2 / key,value / a,b", {}, { a: "b" }],
  [NAMES, "d.csv", "# codes, version 2 / key,value / a,b", { header: true }, { a: "b" }],
  [NAMES, "d.csv", 'key , value /  a , b  / c," d "', { trim: true }, { a: "b", c: " d " }],
  [NAMES, "d.csv", "key, value / a, b / c, d", { trim: false }, { a: " b", c: " d" }],
  [
    NAMES,
    "d.tsv",
    "a→1→b / c→2→d→a note",
    { header: false, columns: { key: 1, value: 3 } },
    { a: "b", c: "d" },
  ],
  [NAMES, "d.csv", "key,value,other / a,b,\\N", {}, { a: "b" }],
  [NOTES, "d.csv", 'key,value / a,"NA" / b,NA', { missing: ["NA"] }, { a: "NA", b: null }],
  [NOTES, "d.csv", '"key","value" / "a","NA"', { missing: ["NA"] }, { a: null }],
  [RANKED, "d.csv", "key,town,rank / a,Bern", {}, { a: { town: "Bern" } }],
  [
    RANKED,
    "d.csv",
    "key,town,rank / a,Bern,1",
    { columns: { rank: false } },
    { a: { town: "Bern" } },
  ],
  [NAMES, "d.json", '{ "a": { "n": "b" } }', { columns: { value: "n" } }, { a: "b" }],
  [NAMES, "d.json", '{ "a": [1, "b"] }', { columns: { value: 2 } }, { a: "b" }],
  [mapOf({ tuple: ["u8", "json"] }), "d.json", '{ "a": [1, {}] }', {}, { a: [1, {}] }],
  [mapOf("json"), "d.json", '{ "a": [{}], "b": [] }', {}, { a: [{}], b: [] }],
  [mapOf("u32"), "d.json", '{ "a": 1e2 }', {}, { a: 100 }],
  [
    mapOf(CASES),
    "d.json",
    '{ "a": { "t": 1 }, "b": { "T": 3, "t": 2 } }',
    {},
    { a: { t: 1 }, b: { t: 2, T: 3 } },
  ],
  [
    mapOf({ list: CASES }),
    "d.json",
    '{ "a": [{ "t": 1 }, { "T": 3, "t": 2 }] }',
    {},
    { a: [{ t: 1 }, { t: 2, T: 3 }] },
  ],
  [mapOf(CASES), "d.csv", "key, T , t  / a,3,2", {}, { a: { t: 2, T: 3 } }],
])("%j from %s with %j and %j is read", (definition, file, lines, data, table) => {
  expect(tableOf(definition, file, lines, data)).toStrictEqual(table);
});

test("spaces after the first separators prove nothing of a later row that has none", () => {
  const spaced = Array.from({ length: 60 }, (_, row) => `${row}, a\n`).join("");
  const text = `key, value\n${spaced}last,b\n`;
  expect(refusal(NAMES, "d.csv", text)).toMatch(/:62:6: .*trim: true.*trim: false/);
  expect(tableOf(NAMES, "d.csv", text, { trim: true })).toMatchObject({ 0: "a", last: "b" });
  expect(tableOf(NAMES, "d.csv", text, { trim: false })).toMatchObject({ 0: " a", last: "b" });
  expect(tableOf(NAMES, "d.csv", `key, value\n${spaced}c,\nd,"e"`)).toMatchObject({
    c: "",
    d: "e",
  });
});

test("whatever rows a CSV writer saves, the reader gives them all or refuses", () => {
  const pieces = ["a", "b", "key", "value", ",", ";", "\t", "|", '"', " ", "\n", "\r", "#", "\\N"];
  const cell = fc.array(fc.constantFrom(...pieces), { maxLength: 2 }).map((each) => each.join(""));
  const file = fc.record({
    rows: fc.uniqueArray(
      fc.tuple(
        cell.map((text) => `${text}k`),
        cell,
      ),
      { minLength: 1, maxLength: 4, selector: ([key]) => key },
    ),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    names: fc.constantFrom(["key", "value"], ["code", "name"], undefined),
  });
  let unaided = 0;
  for (const { rows, separator, end, names } of fc.sample(file, { seed: 1, numRuns: 150 })) {
    const written = (text) =>
      text.includes(separator) || /["\r\n]|^ /.test(text)
        ? `"${text.replaceAll('"', '""')}"`
        : text;
    const text = [...(names ? [names] : []), ...rows]
      .map((row) => row.map(written).join(separator) + end)
      .join("");
    const header = names !== undefined;
    const all = { header, separator, quotes: true, comment: false, missing: [], trim: false };
    expect(read(NAMES, "d.csv", text, all), text).toEqual(rows);
    for (const data of [{}, { header }].filter(
      (each) => refusal(NAMES, "d.csv", text, each) === "accepted",
    )) {
      expect(read(NAMES, "d.csv", text, data), text).toEqual(rows);
      unaided++;
    }
  }
  expect(unaided).toBeGreaterThan(75);
});
