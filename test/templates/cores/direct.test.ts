import { describe, expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

const CELL = "{ struct: { x: { range: [-2, 2] }, y: { range: [0, 9] } } }";

describe.each(["hash: direct", "hash: direct, order: any", "hash: auto"])("with %s", (options) => {
  const Cells = container(`{ kind: map, key: ${CELL}, value: u8, ${options} }`);
  const all = range(50, (at) => [{ x: (at % 5) - 2, y: Math.floor(at / 5) }, at]);

  test.each([
    [{ x: 3, y: 0 }, "key.x must be an integer from -2 to 2, not 3"],
    [{ x: -3, y: 1 }, "key.x must be an integer from -2 to 2, not -3"],
    [{ x: 0, y: 10 }, "key.y must be an integer from 0 to 9, not 10"],
    [{ x: 0, y: 0.5 }, "key.y must be an integer from 0 to 9, not 0.5"],
    [{ x: 0, y: 2 ** 32 }, "key.y must be an integer from 0 to 9, not 4294967296"],
  ])("%j is no neighbour's key", (key, message) => {
    const cells = new Cells(all);
    expect([cells.has(key), cells.get(key), cells.delete(key)]).toEqual([false, undefined, false]);
    expect(() => cells.set(key, 0)).toThrow(new RangeError(`C: ${message}`));
    expect(all.map(([each]) => cells.get(each))).toEqual(range(50));
  });
});

test.each(["insertion", "any"])("in %s order, the memory is taken at the first insert", (order) => {
  const ids = new (container(
    `{ kind: set, element: { range: [1, 1000000] }, hash: direct, order: ${order} }`,
  ))();
  expect([ids.has(5), ids.delete(5), [...ids], ids.byteLength]).toEqual([false, false, [], 0]);
  expect(ids.add(5).byteLength / (order === "any" ? 125_000 : 4_000_000)).toBeCloseTo(1, 0);
});

test("the algebra of large bit sets is that of their elements", () => {
  const Bits = container(
    "{ kind: set, element: { range: [0, 3000000] }, hash: direct, order: any }",
  );
  const [left, right] = [
    range(3000, (at) => at * 999),
    [...range(4000, (at) => at * 333), 3_000_000],
  ];
  const [inLeft, inRight] = [new Set(left), new Set(right)];
  const rules = {
    union: (a, b) => a || b,
    intersection: (a, b) => a && b,
    difference: (a, b) => a && !b,
    symmetricDifference: (a, b) => a !== b,
  };
  for (const [method, keeps] of Object.entries(rules)) {
    const expected = [...new Set([...left, ...right])].filter((id) =>
      keeps(inLeft.has(id), inRight.has(id)),
    );
    const result = new Bits(left)[method](new Bits(right));
    expect([result.size, ...result]).toEqual([expected.length, ...expected.sort((a, b) => a - b)]);
  }
});

test("several ranges in a hashed key are stored as one word", () => {
  const bytesFor = (field) => {
    const set = new (container(
      `{ kind: set, element: { tuple: [${field}, ${field}, ${field}] } }`,
    ))();
    set.reserve(1024);
    return set.byteLength / set.capacity;
  };
  expect(bytesFor("i32") - bytesFor("{ range: [-500, 500] }")).toBeCloseTo(8);
});

test("a range's zero is its member nearest to 0", () => {
  const Rows = container(
    "{ kind: array, size: 1, element: { tuple: [{ range: [3, 9] }, { range: [-9, -3] }, { range: [-1, 1] }] } }",
  );
  expect(new Rows().get(0)).toEqual([3, -3, 0]);
});
