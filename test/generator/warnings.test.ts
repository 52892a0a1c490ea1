import { expect, test } from "vitest";
import { check, generate } from "../../generator/index.ts";
import { planned, refusalOf } from "../support/build.ts";
import { project } from "../support/project.ts";

const warningsOf = (element, more = "") =>
  planned(`containers:\n  C: { kind: set, element: ${element}${more} }`).warnings;

test.each([
  ['{ struct: { "page?": u8 } }', /optional/],
  ["{ enum: [a, null] }", /nullable/],
  ["{ enum: [true, a] }", /the string "true".*write bool/],
  ["{ enum: [1.5, a] }", /the string "1.5".*quotes/],
  ["unknown", /identity: reference/],
  ["{ struct: { at: { import: { from: ./a.js, name: A } } } }", /the import A/],
])("%s is valid, and warned of with what to write", (element, advice) => {
  expect(warningsOf(element)).toMatchObject([{ line: 2, message: expect.stringMatching(advice) }]);
});

test.each([
  "unknown, identity: value",
  "{ param: T }, identity: value",
  "{ list: { import: { from: ./a.js, name: A }, identity: value } }",
  "{ tuple: [u8, unknown], identity: value }",
])("%s is refused, since it would compare by reference", (element) => {
  expect(refusalOf(`containers: { C: { kind: set, element: ${element} } }`)).toMatch(
    /identity "value" cannot look inside.*identity: reference/,
  );
});

test.each([
  ['{ enum: [a, "null"] }', ""],
  ["{ tuple: [u8, { type: unknown, identity: reference }] }", ", identity: value"],
  ["unknown", ", identity: reference"],
  ["{ struct: { id: u8, note: unknown } }", ", identity: { by: [id] }"],
])("%s%s says what is meant", (element, more) => {
  expect(warningsOf(element, more)).toEqual([]);
});

test("a warning goes to standard error and to the caller, and leaves the exit code alone", async () => {
  const { monocon, cwd } = project({ "schemas/geo.yaml": "types:\n  A: { enum: [a, null] }" });
  expect(monocon()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^schemas\/geo.yaml:2:18: warning: /),
  });
  for (const run of [generate, check]) expect((await run({ cwd })).warnings).toHaveLength(1);
});
