import { expect, test } from "vitest";
import { findViolation } from "../../../generator/conformance/index.ts";
import { planOf } from "../../support/build.ts";

const check = (definition, Native) => {
  const [plan] = planOf({ containers: { Native: definition } }).containers;
  const subject = {
    plan,
    user: () => undefined,
    create: (items) => new Native(items),
    only: Object.getOwnPropertyNames(Native.prototype),
    takesAnything: true,
  };
  return findViolation(subject, { seed: 1, runs: 150 });
};

test.each(["unknown", "f64", "string"])(
  "the platform's Map and Set pass with %s keys",
  async (key) => {
    expect(await check({ kind: "map", key, value: "unknown" }, Map)).toBeUndefined();
    expect(await check({ kind: "set", element: key }, Set)).toBeUndefined();
  },
);

test("the platform's Map fails where keys are compared by value", async () => {
  expect(
    await check({ kind: "map", key: { struct: { x: "i32" } }, value: "unknown" }, Map),
  ).toMatch(/should be/);
});
