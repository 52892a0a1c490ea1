import { expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

const Bag = container("{ kind: multiset, element: string }");
const Groups = container("{ kind: multimap, key: string, value: i32 }");

test("a multiset counts past 32 bits, and refuses to pass a safe integer", () => {
  const bag = new Bag().add("a", 2 ** 52).add("b", 2 ** 52 - 1);
  expect(() => bag.add("c")).toThrow(RangeError);
  expect([bag.size, bag.keyCount, bag.remove("a", Number.MAX_SAFE_INTEGER), bag.has("a")]).toEqual([
    2 ** 53 - 1,
    2,
    2 ** 52,
    false,
  ]);
});

test("a fixed size counts a multiset's distinct elements and a multimap's pairs", () => {
  const bag = new (container("{ kind: multiset, element: i32, size: 1 }"))([1, 1, 1]);
  const groups = new (container("{ kind: multimap, key: i32, value: i32, size: 2 }"))([
    [1, 1],
    [1, 2],
  ]);
  expect(() => bag.add(2)).toThrow(/is full/);
  for (const key of [1, 2]) expect(() => groups.add(key, 3)).toThrow(/is full/);
  expect([bag.size, groups.size, groups.keyCount]).toEqual([3, 2, 1]);
});

test("a multimap iterates keys in order of first insertion, with each key's values together", () => {
  expect([
    ...new Groups([
      ["b", 1],
      ["a", 2],
      ["b", 3],
    ]),
  ]).toEqual([
    ["b", 1],
    ["b", 3],
    ["a", 2],
  ]);
});

test("under mutation, a multimap goes over keys as Map does and over values by index", () => {
  const groups = new Groups([
    ["a", 1],
    ["a", 2],
    ["a", 3],
    ["b", 4],
    ["b", 5],
    ["c", 6],
  ]);
  const seen = [];
  for (const [key, value] of groups) {
    seen.push(value);
    if (value === 1) groups.deleteAt(key, 0);
    if (value === 3) groups.add(key, 7);
    if (value === 4 && groups.delete(key)) groups.add("a", 8).add("d", 9).trim();
  }
  expect(seen).toEqual([1, 3, 7, 4, 6, 9]);
});

test("under mutation, a multiset yields an element until it has yielded as many copies as there are", () => {
  const bag = new Bag().add("a", 4).add("b");
  const seen = [];
  for (const element of bag) seen.push(element, bag.remove("a"));
  expect(seen).toEqual(["a", 1, "a", 1, "b", 1]);
});

test("a multimap reuses the room of deleted pairs", () => {
  const groups = new Groups(range(100, (value) => ["a", value]));
  const { byteLength } = groups;
  for (const value of range(10_000)) groups.add("a", value).deleteAt("a", 0);
  expect([groups.byteLength, groups.getAt("a", 99)]).toEqual([byteLength, 9999]);
});
