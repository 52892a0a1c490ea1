import { expect, test } from "vitest";
import { container, scriptOf, sourceOf } from "../support/build.ts";
import { output, project } from "../support/project.ts";

const COUNT = 2 ** 24 + 1000;

function fillAndProbe(C, keyOf, count) {
  const table = new C();
  const [first, last] = [keyOf(0), keyOf(count - 1)];
  for (let at = 0; at < count; at++)
    table.set(at === 0 ? first : at === count - 1 ? last : keyOf(at), at);
  const found = [table.size, table.get(first), table.get(last), table.has(keyOf(count))];
  table.delete(first);
  table.delete(last);
  table.set(last, -1);
  let sum = 0;
  table.forEach((value) => (sum += value));
  return [...found, table.has(first), table.get(last), sum];
}

test.each([
  ["i32", "insertion", (at) => at],
  ["i32", "any", (at) => at],
  [{ struct: { x: "i32", y: "i32" } }, "insertion", (at) => ({ x: at >> 12, y: at & 4095 })],
  ["string", "insertion", (at) => at.toString(36)],
  ["unknown", "insertion", () => ({})],
])("a map with %j keys in %s order goes past 2^24 entries", (key, order, keyOf) => {
  const module = scriptOf(
    sourceOf({ containers: { C: { kind: "map", key, value: "i32", order } } }),
    "esm",
  );
  const { path } = project({
    "large.mjs": `${module}\nconsole.log(JSON.stringify((${fillAndProbe})(C, ${keyOf}, ${COUNT})));`,
  });
  expect(
    JSON.parse(output(process.execPath, ["--max-old-space-size=4096", path("large.mjs")])),
  ).toEqual([COUNT, 0, COUNT - 1, false, false, -1, ((COUNT - 2) * (COUNT - 1)) / 2 - 1]);
});

test("an arena refuses a key past its limit, and changes nothing", () => {
  const set = new (container("{ kind: set, element: bytes }"))([new Uint8Array(2 ** 30)]);
  expect(() => set.add(new Uint8Array(2 ** 30).fill(1, 0, 1))).toThrow(
    new RangeError("C is full: its keys may have 2147483647 items in all"),
  );
  expect([set.size, set.add(Uint8Array.of(1)).has(Uint8Array.of(1))]).toEqual([1, true]);
});
