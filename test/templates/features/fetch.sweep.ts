import { expect, test } from "vitest";
import { sourceOf, violations } from "../../support/build.ts";
import { WEIGHT } from "../../support/definitions.ts";
import * as user from "../../support/user-code.ts";

const C = {
  kind: "map",
  key: { list: "u8" },
  value: "u8",
  size: "runtime",
  evict: "least-recently-used",
  ttl: 80,
  fetch: true,
};

test.each([C, { ...C, weight: WEIGHT }])("%j conforms", async (definition) => {
  expect(await violations({ containers: { C: definition } }, { user, runs: 300 })).toEqual({});
});

test.each([
  ["a load that is not shared", "starter && !isStoring", "false"],
  ["a failure that is kept", /(waiter.reject\(error\);\s*\}\s*)this.remove\(load\);/, "$1"],
  ["a load that is joined after its first caller left", "starter && !isStoring", "!isStoring"],
  [
    "a refresh that outlives its entry",
    /(deadlines.remove\(row\);\s*)this.refreshes.end\(row\);/,
    "$1",
  ],
  ["an expireAt that loses to a refresh", "this.#table.refreshes.end(row);", ""],
  ["an insert that loses to a load", /(insert\([^{]*\{\s*)if \(this.loads[^;]*;/, "$1"],
  ["an overwrite that loses to a refresh", /this.#table.supersedeAt\(row\);/g, ""],
  ["a delete that loses to a load", "this.#table.loads.byHash.size > 0", "false"],
  ["a clear that loses to a load", "this.loads.byHash.clear();", ""],
  ["loads that are lost by a resize", "resized.loads = this.loads;", ""],
  ["a load that is aborted too early", "if (load.starter || load.joiners?.size) return;", ""],
  ["a listener that stays", 'signal.removeEventListener("abort", listener);', ""],
  ["a lifetime that starts with the load", /(accept\(value\) \{\s*)table.purge\(\);/, "$1"],
  ["a key that is not copied", "= takeKeptCKey(key);\n// A load", "= takeCKey(key);\n// A load"],
  ["a heavy value that is refused", /table.offer\(/g, "table.put(", { weight: WEIGHT }],
])("the suite catches %s", async (_, sound, fault, more = {}) => {
  const schema = { containers: { C: { ...C, ...more } } };
  const whole = sourceOf(schema).replace(/^ +/gm, "");
  const source = whole.replace(sound, fault);
  expect(source).not.toBe(whole);
  expect(await violations(schema, { user, source, runs: 300 })).toHaveProperty("C");
});
