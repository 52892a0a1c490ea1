import { expect, test } from "vitest";
import { container, range, sourceOf } from "../support/build.ts";
import { counted } from "../support/counted-work.ts";

const ROW = "{ list: { nullable: { union: [string, f64, bool] } } }";

test.each([
  [ROW, ["a", 0.5, null]],
  ["{ list: f64 }", [1, 0.5, 2]],
])("a lookup of %s builds no array, and an insert keeps a copy", (element, items) => {
  const definition = `{ kind: set, element: ${element}, methods: [add, has] }`;
  expect(
    sourceOf(`containers: { C: ${definition} }`).match(/rowOf\(key:[^]*?this.find/)[0],
  ).not.toMatch(/push|copy|slice/);
  const given = [...items];
  const set = new (container(definition))().add(given);
  given[0] = 7;
  expect([set.has(items), set.has(given)]).toEqual([true, false]);
});

test("a borrowed list is stored as a plain array of what its items are", () => {
  class Row extends Array {}
  const set = new (container("{ kind: set, element: { list: { optional: i32 } } }"))();
  const given = Row.of(-0, 1);
  given[3] = 2;
  expect([...set.add(given)]).toStrictEqual([[0, 1, undefined, 2]]);
  expect(() => set.add([1, 0.5])).toThrow(
    /C: element\[…\] must be an integer .* or undefined, not 0.5/,
  );
});

test("a callback that changes the caller's list changes no key", () => {
  const [map, key] = [new (container(`{ kind: map, key: ${ROW}, value: u8 }`))(), ["a", NaN]];
  map.update(key, () => key.push({}));
  expect([[...map], map.get(["a", NaN])]).toEqual([[[["a", NaN], 3]], 3]);
});

test.each([
  ["bytes", (bytes) => bytes],
  ["{ struct: { site: u8, path: bytes } }", (path) => ({ site: 1, path })],
])("fromBytes makes no array for a key of %s", (element, keyOf) => {
  const { C, workOf } = counted(`kind: set, element: ${element}, snapshot: true`);
  const set = new C(range(5000, (at) => keyOf(Buffer.from(`token ${at}`))));
  const bytes = set.toBytes();
  let opened;
  expect(workOf(() => (opened = C.fromBytes(bytes))).arrays).toBeLessThan(100);
  bytes.fill(0);
  expect(opened.equals(set)).toBe(true);
});

test.each([{}, { hash: "direct" }, { hash: "direct", size: 4, evict: "oldest" }])(
  "a field that the identity leaves out is stored as a copy, with %j",
  (more) => {
    const struct = { id: "u8", note: "json", tags: { list: "string" } };
    const C = container({ kind: "set", element: { struct }, identity: { by: ["id"] }, ...more });
    for (const method of ["add", "replace"]) {
      const [set, key] = [new C(), { id: 1, note: { a: 1 }, tags: ["x"] }];
      set[method](key);
      set[method](key);
      key.note.a++;
      key.tags.push("y");
      expect([...set]).toEqual([{ id: 1, note: { a: 1 }, tags: ["x"] }]);
    }
  },
);

test.each(["json", "{ record: u8 }"])(
  "a name in a key of %s hashes alike, whichever names were hashed before it",
  (element) => {
    const C = container(`{ kind: set, element: ${element} }`);
    const keys = ["", ...range(500, (at) => at.toString(36))].map((name) => ({ [name]: 1 }));
    const hashes = keys.map((key) => C.hash(key));
    expect(keys.toReversed().map((key) => C.hash(key))).toEqual(hashes.toReversed());
    expect(new Set(hashes).size).toBeGreaterThan(498);
  },
);
