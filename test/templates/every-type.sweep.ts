import { expect, test } from "vitest";
import { refusalOf, sourceOf, violations } from "../support/build.ts";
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

const TIMED = { evict: "least-recently-used", ttl: 80, weight: WEIGHT };

const bare = (type) => type?.type ?? type;
const mentions = (type, pattern) => pattern.test(JSON.stringify(type));

// Which types suit what, as the docs have it. The resolver is not asked, so a wrong refusal fails.

function hasSlices(type) {
  const item = bare(type.list ?? type.array);
  return mentions(bare(type), /^\{?"(string|bytes)"/) || mentions(item, /^("[iuf]\d+"|\{"range")/);
}

const hasOrder = (type) =>
  type.identity?.canonical !== undefined ||
  !(BY_REFERENCE.includes(type) || mentions(type, /"(json|record|equals)"/));

const isPackable = (type) => !BY_REFERENCE.includes(type) && !WITH_USER_CODE.includes(type);

/** JSON writes a bigint, and some floats, as it writes the strings of these unions. */
const survivesJson = (type) =>
  !BY_REFERENCE.includes(type) && (type.tag !== undefined || !mentions(type, /"union".*"[fu]64"/));

/** The containers that only some types suit, each with whether this one does. */
function choosy(type) {
  const sliced = { kind: "map", key: type, value: "u8", slices: true };
  const pairs = { kind: "map", key: type, value: type };
  const members = { kind: "set", element: type };
  return Object.entries({
    SlicedSet: [{ ...members, slices: true }, hasSlices(type)],
    SlicedMap: [sliced, hasSlices(type)],
    SlicedIds: [{ kind: "interner", element: type, slices: true }, hasSlices(type)],
    SlicedCache: [{ ...sliced, size: 3, evict: "least-recently-used" }, hasSlices(type)],
    SlicedShared: [
      { ...sliced, size: 6, storage: "shared" },
      hasSlices(type) && FIXED_WIDTH.includes(type),
    ],
    SortedMap: [{ ...pairs, order: "sorted" }, hasOrder(type)],
    PackedMap: [{ ...pairs, storage: "packed" }, isPackable(type)],
    PackedSet: [
      { ...members, storage: "packed", methods: ["has", "find", "values"] },
      isPackable(type),
    ],
    SlicedPacked: [{ ...sliced, storage: "packed" }, hasSlices(type) && isPackable(type)],
    JsonMap: [{ ...pairs, json: true }, survivesJson(type)],
  }).map(([name, [definition, suits]]) => ({ name, definition, suits }));
}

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
    ...Object.fromEntries(
      choosy(type).flatMap(({ name, definition, suits }) => (suits ? [[name, definition]] : [])),
    ),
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

test("a container is taken just for the types that suit it", () => {
  const all = TYPES.flatMap(choosy);
  const isTaken = ({ definition }) => refusalOf({ containers: { C: definition } }) === "accepted";
  expect(all.filter((each) => isTaken(each) !== each.suits)).toEqual([]);
  expect([all.length, all.filter(isTaken).length]).toEqual([1010, 474]);
});

test.each(TYPES.map((type) => [JSON.stringify(type), type]))(
  "%s compiles and conforms as element, key and value",
  async (_, type) => {
    const schema = { readonly: TYPES.indexOf(type) % 2 === 1, containers: everyPosition(type) };
    const source = sourceOf(schema);
    expect(nativeCompileErrors({ ...USER_FILES, "module.ts": source }, "es2020")).toEqual([]);
    expect(await violations(schema, { user, source, runs: 6 })).toEqual({});
  },
);
