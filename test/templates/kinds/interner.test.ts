import { expect, test } from "vitest";
import { container } from "../../support/build.ts";

const Names = container(
  "{ kind: interner, element: string, identity: case-insensitive, snapshot: true }",
);

test("ids count from 0 in order of first sight, and give the first spelling", () => {
  const names = new Names(["Ann"]);
  expect(["bob", "ANN", "Bob"].map((name) => names.intern(name))).toEqual([1, 0, 1]);
  expect([names.idOf("BOB"), names.idOf("cy"), names.idOf(7), names.get(1), ...names]).toEqual([
    1,
    -1,
    -1,
    "bob",
    "Ann",
    "bob",
  ]);
  expect(Names.fromBytes(names.toBytes()).idOf("bob")).toBe(1);
});

test.each([-1, 1, 0.5, NaN])("%d is not an id that was given out", (id) => {
  expect(() => new Names(["a"]).get(id)).toThrow(RangeError);
});
