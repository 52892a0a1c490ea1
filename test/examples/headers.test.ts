import fc from "fast-check";
import { expect, test } from "vitest";
import { formatBlock, parseBlock, typedPart } from "../../examples/headers/header-block.ts";
import {
  formatInteger,
  parseInteger,
  quote,
  splitList,
  trimEnd,
  trimStart,
  unquote,
} from "../../examples/headers/syntax.ts";
import { runExample } from "./run-example.ts";

const DATE = "Sun, 06 Nov 1994 08:49:37 GMT";

test("any block holds what Node's Headers holds", () => {
  const part = fc.oneof(
    fc.stringMatching(/^[a-z0-9/;=.]{1,6}$/),
    fc.stringMatching(/^[a ,"\\]{0,6}$/).map(quote),
  );
  const field = fc.oneof(
    fc.tuple(
      fc.mixedCase(fc.constantFrom("accept", "vary", "x-a")),
      fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => ` ${parts.join(", ")}\t`),
    ),
    fc.tuple(
      fc.mixedCase(fc.constantFrom("set-cookie", "date")),
      fc.constantFrom(DATE, `a=b,c; Expires=${DATE}`),
    ),
  );
  const property = fc.property(fc.array(field), (fields) => {
    const printed = formatBlock(parseBlock(fields.map((pair) => pair.join(":")).join("\r\n"))).map(
      (line) => /^(.*?): (.*)$/.exec(line).slice(1),
    );
    const sorted = printed
      .map(([name, value]) => [name.toLowerCase(), value])
      .sort(([left], [right]) => left.localeCompare(right));
    expect(sorted).toEqual([...new Headers(fields)]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("parts are read and removed by index, and typed", () => {
  const fields = parseBlock(
    `A: 12,, "x,\\"y" ,<a,b>\nSunset: ${DATE}\nDate: Sunday, 06-Nov-94 08:49:37 GMT\nExpires: Sun Nov  6 08:49:37 1994\nB: 9007199254740992`,
  );
  expect([0, 1, 2, 3].map((index) => typedPart(fields, "a", index))).toEqual([
    12,
    'x,"y',
    "<a,b>",
    undefined,
  ]);
  expect(["sunset", "date", "expires"].map((name) => typedPart(fields, name))).toEqual(
    Array(3).fill(new Date(DATE)),
  );
  expect(() => typedPart(fields, "b")).toThrow(/overflows/);
  fields.deleteAt("a", 1);
  expect(formatBlock(fields)[0]).toBe("A: 12, <a,b>");
});

test("the helpers go both ways", () => {
  expect([
    trimStart("\t a "),
    trimEnd(" a\t "),
    splitList(" a ,b,"),
    unquote(quote('\\"')),
  ]).toEqual(["a ", " a", ["a", "b"], '\\"']);
  expect([parseInteger("1fFFFFFFFFFFFF", 16), formatInteger(255, 16), formatInteger(255)]).toEqual([
    2 ** 53 - 1,
    "ff",
    "255",
  ]);
  for (const refused of [
    () => parseInteger("20000000000000", 16),
    () => parseInteger("1f"),
    () => formatInteger(2 ** 53),
    () => unquote('"a'),
  ])
    expect(refused).toThrow();
});

test("the program passes over a start line, unfolds, and stops at the body", () => {
  const { stdout } = runExample(
    "headers",
    [],
    "GET / HTTP/1.1\r\nEmpty:\r\nVary:\r\nX: é,\r\n  b\r\nvary: a\r\n\r\nNot: a field",
  );
  expect(stdout).toBe("Empty: \nVary: a\nX: é, b\n");
});

test.each(["no colon", "Bad Name: a", 'A: "open', "A: a\0b"])("the line %j is refused", (line) => {
  expect(runExample("headers", [], `A: b\n${line}\n`)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^line 2: /),
  });
});
