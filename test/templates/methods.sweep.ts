import { expect, test } from "vitest";
import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { build, planOf, range, sourceOf, violations } from "../support/build.ts";
import { nativeCompileErrors } from "../support/compile.ts";
import { DEFINITIONS } from "../support/definitions.ts";
import { USER_FILES } from "../support/sample-types.ts";
import * as user from "../support/user-code.ts";

const publicNames = (exported) => {
  const Class = typeof exported === "function" ? exported : exported.constructor;
  const statics = Object.getOwnPropertyNames(Class).filter(
    (name) => !["length", "name", "prototype"].includes(name),
  );
  const names = [...Reflect.ownKeys(Class.prototype), ...statics].map((name) =>
    typeof name === "symbol" ? "iterator" : name,
  );
  return [...new Set(names)].filter((name) => !CONSTRUCTORS.includes(name));
};

const pairs = (keyOf) => range(2600, (at) => [keyOf((at * 7) % 2600), at % 200]);
const sorted = { value: "u8", order: "sorted" };

/** Too large for literals. Between them they have every way to search columns. */
const COLUMNS = [
  { kind: "map", key: "i32", ...sorted, entries: pairs((at) => at * at - 900) },
  { kind: "map", key: "string", ...sorted, entries: pairs(String) },
  { kind: "multimap", key: "bytes", ...sorted, entries: pairs((at) => `${1000 + (at >> 1)}`) },
  {
    kind: "multimap",
    key: "string",
    identity: "nfc",
    ...sorted,
    entries: pairs((at) => (at % 99 ? `${at >> 1}` : `${at}😀`)),
  },
  { kind: "interner", element: "string", slices: true, entries: range(4100, String) },
];

test.each([...DEFINITIONS, ...COLUMNS].map((each) => [JSON.stringify(each).slice(0, 200), each]))(
  "each member of %s stands alone",
  async (_, definition) => {
    const names = memberNamesOf(planOf({ containers: { C: definition } }).containers[0]).filter(
      (name) => !CONSTRUCTORS.includes(name),
    );
    const schema = {
      containers: Object.fromEntries(
        names.map((name) => [`Only_${name}`, { ...definition, methods: [name] }]),
      ),
    };
    expect(nativeCompileErrors({ ...USER_FILES, "module.ts": sourceOf(schema) })).toEqual([]);
    const exports = build(schema, user);
    const always = definition.kind === "array" || definition.storage === "redis" ? [] : ["size"];
    expect(names.map((name) => publicNames(exports[`Only_${name}`]).sort())).toEqual(
      names.map((name) => [...new Set([...always, ...(name === "inspect" ? [] : [name])])].sort()),
    );
    if (definition.storage !== "redis")
      expect(await violations(schema, { user, runs: 3 })).toEqual({});
  },
);
