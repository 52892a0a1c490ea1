import { expect, test } from "vitest";
import { refusalOf, sourceOf, violations } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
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

const TIMED = { evict: "least-recently-used", ttl: 80, weight: WEIGHT };

const isAccepted = (definition) => refusalOf({ containers: { C: definition } }) === "accepted";

/** The containers that only some types suit. Which ones are refused is tested with the errors. */
const whereSuited = (type) =>
  Object.entries({
    SlicedSet: { kind: "set", element: type, slices: true },
    SlicedMap: { kind: "map", key: type, value: "u8", slices: true },
    SlicedIds: { kind: "interner", element: type, slices: true },
    SlicedCache: {
      kind: "map",
      key: type,
      value: "u8",
      slices: true,
      size: 3,
      evict: "least-recently-used",
    },
    SlicedShared: { kind: "map", key: type, value: "u8", slices: true, size: 6, storage: "shared" },
    SortedMap: { kind: "map", key: type, value: type, order: "sorted" },
    PackedMap: { kind: "map", key: type, value: type, storage: "packed" },
    PackedSet: {
      kind: "set",
      element: type,
      storage: "packed",
      methods: ["has", "find", "values"],
    },
    SlicedPacked: { kind: "map", key: type, value: "u8", slices: true, storage: "packed" },
    JsonMap: { kind: "map", key: type, value: type, json: true },
  }).filter(([, definition]) => isAccepted(definition));

const direct = (type) => ({
  Bits: { kind: "set", element: type, hash: "direct", order: "any", snapshot: true },
  DirectSet: { kind: "set", element: type, hash: "direct" },
  DirectMap: { kind: "map", key: type, value: type, hash: "direct", order: "any" },
  DirectCache: { kind: "set", element: type, hash: "direct", size: 3, evict: "oldest" },
  DirectIds: { kind: "interner", element: type, hash: "direct" },
  DirectGroups: { kind: "multimap", key: type, value: "u8", hash: "direct" },
});

function everyPosition(type) {
  const snapshot = !BY_REFERENCE.includes(type);
  const shared = FIXED_WIDTH.includes(type) && {
    SharedMap: { kind: "map", key: type, value: type, size: 6, storage: "shared", snapshot },
    SharedArray: { kind: "array", element: type, size: [2, 2], storage: "shared" },
  };
  return {
    Elements: { kind: "array", element: type, size: 5, snapshot },
    Members: { kind: "set", element: type, size: 9 },
    Ordered: { kind: "map", key: type, value: type, snapshot },
    Unordered: { kind: "map", key: type, value: type, order: "any" },
    Copies: { kind: "multiset", element: type, snapshot },
    Groups: { kind: "multimap", key: type, value: type, snapshot },
    Stack: { kind: "array", element: type, size: "runtime", snapshot },
    Ids: { kind: "interner", element: type, snapshot },
    Cache: {
      kind: "map",
      key: type,
      value: type,
      size: "runtime",
      evict: "least-recently-used",
      snapshot,
    },
    Timed: { ...TIMED, kind: "map", key: type, value: type, size: "runtime", snapshot },
    Loaded: { ...TIMED, kind: "map", key: type, value: type, size: "runtime", fetch: true },
    TimedSet: { ...TIMED, kind: "set", element: type, size: 5, renew: true },
    ...shared,
    ...Object.fromEntries(whereSuited(type)),
    ...(ADDRESSABLE.includes(type) && direct(type)),
  };
}

/** Left to infer the type of such a pair, the compiler gives its first item `constructor?: never`. */
const UNEVEN = { tuple: [{ struct: { a: "u8" } }, { struct: { constructor: "bool" } }] };
const member = (is, payload) => ({ struct: { is: { enum: [is] }, payload } });

const TYPES = [
  ...[...FIXED_WIDTH, ...VARIABLE_WIDTH, ...WITH_USER_CODE, ...BY_REFERENCE],
  UNEVEN,
  { union: [member("a", { struct: { toString: "u8" } }), member("b", UNEVEN)], tag: "is" },
  { union: [member("a", "u8"), { struct: { is: { enum: ["b"] }, valueOf: "u8" } }], tag: "is" },
];

test.each(TYPES.map((type) => [JSON.stringify(type), type]))(
  "%s compiles and conforms as element, key and value",
  async (_, type) => {
    const schema = { readonly: TYPES.indexOf(type) % 2 === 1, containers: everyPosition(type) };
    const source = sourceOf(schema);
    expect(compileErrors({ ...USER_FILES, "module.ts": source }, "es2020")).toEqual([]);
    expect(await violations(schema, { user, source, runs: 6 })).toEqual({});
  },
);
