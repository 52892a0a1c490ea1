import fc from "fast-check";
import { expect, test } from "vitest";
import { refusalOf, sourceOf, violations } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
import {
  BY_REFERENCE,
  FIXED_WIDTH,
  USER_FILES,
  VARIABLE_WIDTH,
  WITH_USER_CODE,
} from "../support/sample-types.ts";
import * as user from "../support/user-code.ts";

const SCHEMAS = Number(process.env.MONOCON_SCHEMAS ?? 25);
const SEED = Number(process.env.MONOCON_SEED ?? 1);

const sometimes = (...choices) => fc.constantFrom(undefined, undefined, ...choices);
const hash = sometimes("siphash", "fnv1a", "murmur3", "identity", undefined, undefined);
const fieldName = fc.constantFrom(
  "a",
  "b",
  "A",
  "key",
  "value",
  "length",
  "class",
  "x-y",
  "x_y",
  "0",
  "",
  "constructor",
  "__proto__",
  "é",
);

const struct = (field) =>
  fc
    .tuple(
      fc.uniqueArray(fc.tuple(fieldName, field), {
        minLength: 1,
        maxLength: 3,
        selector: ([name]) => name,
      }),
      fc.nat(3),
    )
    .map(([fields, by]) => ({
      struct: Object.fromEntries(fields),
      identity: fields[by] && { by: [fields[by][0]] },
    }));

function typeOfDepth(depth, leaves) {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = typeOfDepth(depth - 1, leaves);
  return fc.oneof(
    leaf,
    struct(inner),
    struct(inner),
    fc.record({
      tuple: fc.array(inner, { minLength: 1, maxLength: 3 }),
      identity: sometimes("same-value"),
    }),
    fc.record({ array: inner, size: fc.constantFrom(1, 2, 2, depth === 1 ? 17 : 1) }),
    fc.record({ list: inner }),
    fc.record({ nullable: inner }),
    fc.record({ type: inner, hash }),
  );
}

const type = fc.oneof(
  typeOfDepth(2, FIXED_WIDTH),
  typeOfDepth(3, [...FIXED_WIDTH, ...VARIABLE_WIDTH, ...WITH_USER_CODE, ...BY_REFERENCE]),
);
const table = { hash, size: sometimes(0, 1, 7, 40), snapshot: sometimes(true) };
const unique = { ...table, order: sometimes("any"), storage: sometimes("shared") };

const schemas = fc
  .tuple(
    type,
    fc.oneof(
      fc.record({
        kind: fc.constant("array"),
        size: fc.constantFrom(0, 1, 6, [2, 3], "runtime"),
        snapshot: table.snapshot,
        storage: unique.storage,
      }),
      fc.record({ kind: fc.constant("set"), ...unique }),
      fc.record({ kind: fc.constant("map"), value: type, ...unique }),
      fc.record({ kind: fc.constant("multiset"), ...table }),
      fc.record({ kind: fc.constant("multimap"), value: type, ...table }),
    ),
  )
  .map(([Item, rest]) => ({
    types: { Item },
    containers: { C: { ...rest, [rest.value ? "key" : "element"]: "Item" } },
  }))
  .filter((schema) => refusalOf(schema) === "accepted");

test.each(
  fc
    .sample(fc.noBias(schemas), { seed: SEED, numRuns: SCHEMAS })
    .map((schema, position) => [position, schema]),
)("random schema %i compiles and conforms", async (position, schema) => {
  const source = sourceOf(schema);
  expect(compileErrors({ ...USER_FILES, "module.ts": source }), JSON.stringify(schema)).toEqual([]);
  expect(
    await violations(schema, { user, source, seed: position, runs: 5 }),
    JSON.stringify(schema),
  ).toEqual({});
});
