import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesOf } from "../../../generator/conformance/inputs/arbitraries.ts";
import { admit } from "../../../generator/conformance/reference/admit.ts";
import { areSame } from "../../../generator/conformance/reference/relations.ts";
import { evaluate } from "../../../generator/link/evaluate.ts";
import { itemCheckFor } from "../../../templates/storage/packed/writer.ts";
import { planOf, range, refusalOf, sourceOf, violations } from "../../support/build.ts";
import { asColumns } from "../../support/columns.ts";
import { nativeCompileErrors } from "../../support/compile.ts";
import { FIXED_WIDTH, USER_FILES, VARIABLE_WIDTH } from "../../support/sample-types.ts";

/** A value as a schema spells it. In `json`, quotes would make a string of a number. */
function written(value, isJson) {
  if (isJson && ["number", "boolean"].includes(typeof value)) return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map((item) => written(item, isJson));
  if (value === null || value === undefined || typeof value === "string") return value ?? null;
  if (typeof value === "object")
    return Object.fromEntries(
      Object.entries(value).map(([name, field]) => [name, written(field, isJson)]),
    );
  return Object.is(value, -0) ? "-0" : String(value);
}

test.each([...FIXED_WIDTH, ...VARIABLE_WIDTH].map((type) => [JSON.stringify(type), type]))(
  "a constant table of %s compiles and conforms",
  async (_, type) => {
    const [{ key }] = planOf({ containers: { C: { kind: "set", element: type } } }).containers;
    const drawn = fc
      .sample(valuesOf(key), { seed: 1, numRuns: 90 })
      .map((value) => admit(key, value))
      // Digits go to the first member of a union that takes them.
      .filter((value) => key.kind !== "union" || typeof value !== "bigint");
    // What a `read` function gives is checked in one process, and sent to another.
    const check = evaluate(
      itemCheckFor(
        planOf({ containers: { C: { kind: "map", key: type, value: type } } }).containers[0],
      ),
    );
    for (const value of drawn) {
      const [sentKey, sentValue] = deserialize(serialize(check([value, value])));
      expect([areSame(key, sentKey, value), sentValue]).toEqual([true, value]);
    }
    const distinct = drawn
      .filter((value, at) => drawn.findIndex((other) => areSame(key, value, other)) === at)
      .map((value) => written(value, JSON.stringify(type).includes("json")));
    const containers = {
      Few: { kind: "set", element: type, entries: distinct.slice(0, 4) },
      Many: {
        kind: "map",
        key: type,
        value: type,
        entries: distinct.map((value) => [value, value]),
      },
      Image: {
        kind: "map",
        key: type,
        value: type,
        storage: "packed",
        entries: distinct.map((value) => [value, value]),
      },
      // So many fields make it columns.
      Rows: {
        kind: "map",
        key: { tuple: [type, "u16"] },
        value: type,
        entries: range(2700, (at) => distinct[at % distinct.length]).map((value, at) => [
          [value, at],
          value,
        ]),
      },
    };
    expect(nativeCompileErrors({ ...USER_FILES, "module.ts": sourceOf({ containers }) })).toEqual(
      [],
    );
    expect(await violations({ containers })).toEqual({});
    const { violation } = await asColumns({ containers: { C: { kind: "set", element: type } } }, 1);
    expect(violation).toBeUndefined();
  },
);

const NOTED = { struct: { id: "u8", note: { list: "u8" } }, identity: { by: ["id"] } };

test.each(
  [...FIXED_WIDTH, ...VARIABLE_WIDTH, { array: NOTED, size: 2 }].map((type) => [
    JSON.stringify(type),
    type,
  ]),
)("a sorted table of %s compiles and conforms as columns, if it has an order", async (_, key) => {
  const C = { kind: "multimap", key, value: "bytes", order: "sorted" };
  const refusal = refusalOf({ containers: { C: { ...C, storage: "packed" } } });
  if (refusal !== "accepted") return expect(refusal).toMatch(/needs a key that has an order/);
  const { source, violation } = await asColumns({ containers: { C } }, 1);
  expect([nativeCompileErrors({ ...USER_FILES, "module.ts": source }), violation]).toEqual([
    [],
    undefined,
  ]);
});
