import { afterAll, beforeAll, expect, test } from "vitest";
import { findViolation } from "../../../../generator/conformance/index.ts";
import { build, planOf, sourceOf } from "../../../support/build.ts";
import { nativeCompileErrors } from "../../../support/compile.ts";
import {
  FIXED_WIDTH,
  USER_FILES,
  VARIABLE_WIDTH,
  WITH_USER_CODE,
} from "../../../support/sample-types.ts";
import * as user from "../../../support/user-code.ts";
import { singleServer, threeNodeCluster, withRedis } from "./support.ts";

const TYPES = [...FIXED_WIDTH, ...VARIABLE_WIDTH, WITH_USER_CODE[0]];

const schemaOf = (type) => ({
  readonly: TYPES.indexOf(type) % 2 === 0,
  containers: {
    Elements: { kind: "array", element: type, size: [2, 3], storage: "redis" },
    Members: { kind: "set", element: type, storage: "redis" },
    Pairs: { kind: "map", key: type, value: type, storage: "redis" },
  },
});

test("Redis containers of every type compile", () => {
  const modules = Object.fromEntries(
    TYPES.map((type, at) => [`module${at}.ts`, sourceOf(schemaOf(type))]),
  );
  expect(nativeCompileErrors({ ...USER_FILES, ...modules }, "es2020")).toEqual([]);
});

withRedis.each([
  ["one server", singleServer, TYPES],
  [
    "a cluster",
    threeNodeCluster,
    ["i64", { array: "i16", size: 3 }, { type: "string", identity: "case-insensitive" }],
  ],
])("on %s", (_, start, types) => {
  let redis;
  let names = 0;
  beforeAll(async () => {
    redis = await start();
  });
  afterAll(() => redis?.close());

  test.each(types.map((type) => [JSON.stringify(type), type]))(
    "%s conforms as element, key and value",
    async (_, type) => {
      const exports = build(schemaOf(type), user);
      for (const plan of planOf(schemaOf(type)).containers) {
        const C = exports[plan.name];
        const create = async (items) => {
          const made = await C.open(redis.client, `name ${++names}`);
          await made[{ array: "setAll", set: "addMany", map: "setMany" }[plan.kind]](items);
          return made;
        };
        const only = [...Object.getOwnPropertyNames(C.prototype), "dimensions"].filter(
          (name) => name !== "constructor",
        );
        expect(
          await findViolation(
            { plan, user: ({ name }) => user[name], create, only, statics: C },
            { seed: 1, runs: 2 },
          ),
        ).toBeUndefined();
      }
    },
  );
});
