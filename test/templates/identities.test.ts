import { caseFold } from "unicode-case-folding";
import { expect, test } from "vitest";
import { container, range } from "../support/build.ts";

const strings = (identity) => container({ kind: "set", element: "string", identity });

test.each([
  [
    "ascii-case-insensitive",
    [["Host", "hOST"]],
    [
      ["É", "é"],
      ["[", "{"],
      ["@", "`"],
      ["K", "\u212a"],
    ],
  ],
  [
    "case-insensitive",
    [
      ["Straße", "STRASSE"],
      ["ẞ", "ss"],
      ["ΟΔΟΣ", "οδος"],
      ["ς", "σ"],
      ["k", "\u212a"],
      ["ﬁ", "FI"],
    ],
    [
      ["ı", "i"],
      ["ı", "I"],
      ["İ", "i"],
    ],
  ],
  ["nfc", [["é", "e\u0301"]], [["ﬁ", "fi"]]],
  ["trimmed", [["a", "\u00a0 a\n"]], [["a b", "ab"]]],
  [["trimmed", "case-insensitive"], [[" ß ", "SS"]], [["s s", "ss"]]],
  [
    "uri",
    [
      ["example://a/b/c/%7Bfoo%7D", "eXAMPLE://a/./b/../b/%63/%7bfoo%7d"],
      ["http://example.com", "HTTP://EXAMPLE.com:80/"],
      ["http://example.com:/", "http://example.com/"],
      ["wss://a:443", "wss://a/"],
      ["http://a/%7Eb", "http://a/~b"],
    ],
    [
      ["http://a/b", "http://a/B"],
      ["http://a/?", "http://a/"],
      ["http://a/%2F", "http://a//"],
      ["ftp://a:21/", "ftp://a/"],
      ["https://a:80/", "https://a/"],
      ["http://U@a/", "http://u@a/"],
      ["%61:b", "a:b"],
    ],
  ],
])(
  "%s joins and parts the right strings, and keeps the first spelling",
  (identity, same, different) => {
    const Strings = strings(identity);
    for (const pair of same) expect([...new Strings(pair)]).toEqual([pair[0]]);
    for (const pair of different) expect([...new Strings(pair)]).toEqual(pair);
  },
);

test("case-insensitive is Unicode's folding for every letter that this engine knows", () => {
  const Strings = strings("case-insensitive");
  const cased = range(0x20000, (point) => String.fromCodePoint(point)).filter((letter) =>
    /\p{Cased}/u.test(letter),
  );
  expect(cased.filter((letter) => !Strings.same(letter, caseFold(letter)))).toEqual([]);
  expect(new Strings(cased).size).toBe(new Set(cased.map(caseFold)).size);
});

test("value joins the zeros and same-value parts them, and both take NaN for NaN", () => {
  const sizeUnder = (identity) =>
    new (container({ kind: "set", element: { tuple: ["f64"] }, identity }))([
      [0],
      [-0],
      [NaN],
      [NaN],
    ]).size;
  expect([sizeUnder("value"), sizeUnder("same-value")]).toEqual([2, 3]);
});

test("with by, a lookup needs only those fields and finds the rest", () => {
  const Users = container(
    "{ kind: set, element: { struct: { id: u32, name: string } }, identity: { by: [id] } }",
  );
  const users = new Users([
    { id: 1, name: "first" },
    { id: 1, name: "second" },
  ]);
  expect(users.replace({ id: 1, name: "third" })).toEqual({ id: 1, name: "first" });
  expect(users.find({ id: 1 })).toEqual({ id: 1, name: "third" });
});
