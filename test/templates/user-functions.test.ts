import { describe, expect, test } from "vitest";
import { container, range, violations } from "../support/build.ts";

const from = "./user.js";

describe.each([{ order: "insertion" }, { order: "any" }, { storage: "shared", size: 300 }])(
  "with %j",
  (options) => {
    test.each([
      ["constant", () => 7],
      ["negative", (key) => -key - 1],
      ["fractional", (key) => key / 1024],
      ["huge", (key) => key * 1e300],
      ["NaN", () => NaN],
    ])("a %s hash leaves the container correct", async (_, hash) => {
      const C = { kind: "map", key: "u8", value: "u8", hash: { from, name: "hash" }, ...options };
      expect(await violations({ containers: { C } }, { user: { hash } })).toEqual({});
    });

    test("a hash or equals that throws, at any call, leaves the container correct", () => {
      let calls = 0;
      let failing = true;
      const flaky = (result) => {
        if (failing && ++calls % 13 === 0) throw new SyntaxError();
        return result;
      };
      const user = {
        hash: (key) => flaky(key >> 1),
        equals: (left, right) => flaky(left === right),
      };
      const set = new (container(
        {
          kind: "set",
          element: "i32",
          identity: { from, equals: "equals" },
          hash: { from, name: "hash" },
          ...options,
        },
        user,
      ))();
      const model = new Set();
      let failures = 0;
      for (const step of range(4000)) {
        const [method, key] = [step % 3 === 2 ? "delete" : "add", (step * 37) % 251];
        try {
          set[method](key);
          model[method](key);
        } catch (error) {
          expect(error).toBeInstanceOf(SyntaxError);
          failures++;
        }
      }
      failing = false;
      expect(failures).toBeGreaterThan(100);
      expect([set.size, range(251, (key) => set.has(key))]).toEqual([
        model.size,
        range(251, (key) => model.has(key)),
      ]);
    });
  },
);

test("a clone that throws changes nothing", () => {
  const clone = (box) => (box.broken ? JSON.parse("{") : { ...box });
  const boxes = new (container(
    { kind: "map", key: "i32", value: { import: { from, name: "Box", clone: "clone" } } },
    { clone },
  ))([[1, { n: 1 }]]);
  for (const key of [1, 2]) expect(() => boxes.set(key, { broken: true })).toThrow(SyntaxError);
  boxes.get(1).n = 2;
  expect([...boxes]).toEqual([[1, { n: 1 }]]);
});

test("a function that returns the wrong type is named", () => {
  const Keys = container(
    { kind: "set", element: "i32", identity: { from, canonical: "formOf" } },
    { formOf: () => undefined },
  );
  expect(() => new Keys([1])).toThrow(/formOf must return a string, a number or a bigint/);
});
