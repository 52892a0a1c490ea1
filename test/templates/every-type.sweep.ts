import { expect, test } from "vitest";
import { sourceOf, violations } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
import {
  BY_REFERENCE,
  FIXED_WIDTH,
  USER_FILES,
  VARIABLE_WIDTH,
  WITH_USER_CODE,
} from "../support/sample-types.ts";
import * as user from "../support/user-code.ts";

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
    ...shared,
  };
}

const TYPES = [...FIXED_WIDTH, ...VARIABLE_WIDTH, ...WITH_USER_CODE, ...BY_REFERENCE];

test.each(TYPES.map((type) => [JSON.stringify(type), type]))(
  "%s compiles and conforms as element, key and value",
  async (_, type) => {
    const schema = { containers: everyPosition(type) };
    const source = sourceOf(schema);
    expect(compileErrors({ ...USER_FILES, "module.ts": source })).toEqual([]);
    expect(await violations(schema, { user, source, runs: 6 })).toEqual({});
  },
);
