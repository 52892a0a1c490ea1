import fc from "fast-check";
import { expect, test } from "vitest";
import { memberNamesOf } from "../../templates/module.ts";
import { planOf, refusalOf, sourceOf, violations } from "../support/build.ts";
import { asColumns, asLiterals } from "../support/columns.ts";
import { nativeCompileErrors } from "../support/compile.ts";
import { WEIGHT } from "../support/definitions.ts";
import {
  ADDRESSABLE,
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
    fc.record({ array: inner, size: fc.constant(2), identity: fc.constant("unordered") }),
    fc.record({ list: inner }),
    fc.record({ record: inner }),
    fc.record({ nullable: inner }),
    fc.record({ optional: inner }),
    fc.record({ union: fc.array(inner, { minLength: 2, maxLength: 3 }) }),
    fc.array(inner, { minLength: 1, maxLength: 3 }).map((payloads) => ({
      union: payloads.map((payload, at) => ({ struct: { is: { enum: [`v${at}`] }, payload } })),
      tag: "is",
    })),
    fc.record({ type: inner, hash }),
    fc.record({ type: inner, descending: fc.constant(true) }),
  );
}

const type = fc.oneof(
  typeOfDepth(2, FIXED_WIDTH),
  typeOfDepth(3, [...FIXED_WIDTH, ...VARIABLE_WIDTH, ...WITH_USER_CODE, ...BY_REFERENCE]),
);
const features = { snapshot: sometimes(true), json: sometimes(true) };
const storage = sometimes("shared");

const TEXTS = [...FIXED_WIDTH, ...VARIABLE_WIDTH, ...WITH_USER_CODE].filter((leaf) =>
  /^(\{"type":|\{)?"(string|bytes|list|array)"/.test(JSON.stringify(leaf)),
);

/** A key, and the options that need such a key. */
const keyed = fc.oneof(
  { weight: 4, arbitrary: fc.record({ Item: type, hash }) },
  fc.record({ Item: typeOfDepth(1, ADDRESSABLE), hash: fc.constant("direct") }),
  fc.record({ Item: fc.constantFrom(...TEXTS), hash, slices: fc.constant(true) }),
);

const table = { size: sometimes(0, 1, 7, 40), ...features };
const unique = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      ...table,
      size: sometimes(0, 1, 7, 40, "runtime"),
      order: sometimes("any"),
      storage,
    }),
  },
  { weight: 3, arbitrary: fc.record({ ...features, order: fc.constant("sorted") }) },
  {
    weight: 2,
    arbitrary: fc.record({ storage: fc.constant("packed"), order: sometimes("any", "sorted") }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      ...features,
      size: fc.constantFrom(1, 4, "runtime"),
      evict: fc.constantFrom("oldest", "least-recently-used"),
      ttl: sometimes(100, "5m"),
      renew: sometimes(true),
      weight: sometimes(WEIGHT),
    }),
  },
);
const value = fc.oneof({ weight: 9, arbitrary: type }, fc.constant("Inner"));

const schemas = fc
  .tuple(
    keyed,
    fc.oneof(
      fc.record({
        kind: fc.constant("array"),
        size: fc.constantFrom(0, 1, 6, [2, 3], "runtime"),
        storage,
        ...features,
      }),
      unique.map((rest) => ({ kind: "set", ...rest })),
      fc.tuple(unique, value, fc.boolean()).map(([rest, value, fetch]) => ({
        kind: "map",
        value,
        ...rest,
        ...(rest.evict && { fetch }),
      })),
      fc.record({ kind: fc.constant("multiset"), ...table }),
      fc.record({ kind: fc.constant("multimap"), value, ...table }),
      fc.record({ kind: fc.constant("interner"), ...table }),
      fc
        .oneof(
          fc.record({ kind: fc.constant("multimap"), value, order: sometimes("sorted", "sorted") }),
          fc.record({ kind: fc.constant("interner") }),
        )
        .map((rest) => ({ ...rest, storage: "packed" })),
    ),
    fc.boolean(),
    sometimes("es2020"),
  )
  .map(([{ Item, ...options }, rest, readonly, target]) => ({
    readonly,
    target,
    types: { Item },
    containers: {
      C: {
        ...rest,
        ...(rest.kind !== "array" && options),
        [rest.value ? "key" : "element"]: "Item",
      },
      ...(rest.value === "Inner" && { Inner: { kind: "set", element: "u8" } }),
    },
  }))
  .filter((schema) => refusalOf(schema) === "accepted")
  .chain((schema) => {
    const names = memberNamesOf(planOf(schema).containers[0]).filter(
      (name) => name !== "constructor",
    );
    const common = names.filter((name) =>
      /^(get|fetch|set|add|has|delete|intern|push|size)/.test(name),
    );
    return fc
      .option(fc.tuple(fc.subarray(common), fc.subarray(names, { maxLength: 3 })), { freq: 3 })
      .map((drawn) => [...new Set(drawn?.flat())])
      .map((methods) => ({
        ...schema,
        containers: {
          ...schema.containers,
          C: { ...schema.containers.C, methods: methods.length > 0 ? methods : undefined },
        },
      }));
  });

test.each(
  fc
    .sample(fc.noBias(schemas), { seed: SEED, numRuns: SCHEMAS })
    .map((schema, position) => [position, schema]),
)("random schema %i compiles and conforms", async (position, schema) => {
  const source = sourceOf(schema);
  expect(
    nativeCompileErrors({ ...USER_FILES, "module.ts": source }),
    JSON.stringify(schema),
  ).toEqual([]);
  expect(
    await violations(schema, { user, source, seed: position, runs: 5 }),
    JSON.stringify(schema),
  ).toEqual({});
});

const byValue = typeOfDepth(2, [...FIXED_WIDTH, ...VARIABLE_WIDTH]);

const shipped = fc
  .record({
    kind: fc.constantFrom("map", "map", "set", "multimap", "interner"),
    key: fc.oneof(
      byValue,
      byValue,
      fc.constantFrom(...TEXTS.filter((each) => !WITH_USER_CODE.includes(each))),
    ),
    value: byValue,
    order: sometimes("sorted", "sorted"),
    target: sometimes("es2020"),
  })
  .map(({ target, kind, key, value, order }) => ({
    target,
    containers: { C: { kind, order, ...(/map/.test(kind) ? { key, value } : { element: key }) } },
  }))
  .filter(
    ({ containers: { C } }) =>
      refusalOf({ containers: { C: { ...C, storage: "packed" } } }) === "accepted",
  );

test.each(
  fc
    .sample(fc.noBias(shipped), { seed: SEED, numRuns: SCHEMAS })
    .map((schema, position) => [position, schema]),
)("random table %i compiles and conforms in a module", async (position, schema) => {
  const { source, violation } = await (position % 3 ? asColumns : asLiterals)(schema, position);
  expect(
    [nativeCompileErrors({ ...USER_FILES, "module.ts": source }), violation],
    JSON.stringify(schema),
  ).toEqual([[], undefined]);
});
