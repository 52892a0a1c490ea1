import { expect, test } from "vitest";
import { sourceOf, violations } from "../../support/build.ts";
import { WEIGHT } from "../../support/definitions.ts";
import * as user from "../../support/user-code.ts";

test.each([
  {
    kind: "map",
    key: "string",
    value: "u8",
    size: "runtime",
    ttl: 80,
    weight: WEIGHT,
    slices: true,
  },
  { kind: "map", key: "u8", value: "u8", size: 6, evict: "oldest", ttl: 80, renew: true },
  {
    kind: "map",
    key: "string",
    value: "u8",
    size: 4,
    ttl: 80,
    renew: true,
    slices: true,
    fetch: true,
  },
  {
    kind: "map",
    key: "u8",
    hash: "direct",
    value: "bytes",
    size: "runtime",
    weight: WEIGHT,
    fetch: true,
  },
  { kind: "set", element: "bytes", size: "runtime", weight: WEIGHT, ttl: 80, slices: true },
  { kind: "set", element: "i32", size: "runtime", evict: "oldest", weight: WEIGHT },
  { kind: "set", element: "i8", size: 9, ttl: 80, methods: ["add", "has", "union", "inspect"] },
])("%j conforms", async (definition) => {
  const C = { evict: "least-recently-used", snapshot: true, ...definition };
  expect(await violations({ containers: { C } }, { user, runs: 25 })).toEqual({});
});

test.each([
  ["a deadline that is a moment late", "this.soonest <= now", "this.soonest < now"],
  ["a member that does not look at the clock", /(has\(.*\{)\s*this.#table.purge\(\);/, "$1"],
  ["a write that leaves no room for itself", "this.maxWeight - weight", "this.maxWeight"],
  ["a walk that is lost by a resize", "rows[row] = to++", "to++"],
])("the suite catches %s", async (_, sound, fault) => {
  const C = {
    kind: "set",
    element: "u8",
    size: "runtime",
    evict: "oldest",
    ttl: 80,
    weight: WEIGHT,
  };
  const source = sourceOf({ containers: { C } }).replace(sound, fault);
  expect(source).not.toBe(sourceOf({ containers: { C } }));
  expect(await violations({ containers: { C } }, { user, source, runs: 300 })).toHaveProperty("C");
});
