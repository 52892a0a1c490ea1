import { expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

test("an array starts zeroed, and takes values at the front", () => {
  const Rows = container(
    "{ kind: array, size: 2, element: { tuple: [string, bool, { enum: [a, b] }, { nullable: i8 }, u64] } }",
  );
  expect(new Rows([["x", true, "b", 1, 1n]]).get(1)).toEqual(["", false, "a", null, 0n]);
  expect(() => new Rows(range(3, () => ["", false, "a", null, 0n]))).toThrow(/more than 2 values/);
});

test("an array of length 0 is legal", () => {
  const empty = new (container("{ kind: array, element: u8, size: 0 }"))();
  expect([empty.toArray(), empty.binarySearch(1)]).toEqual([[], -1]);
  expect(() => empty.front()).toThrow(RangeError);
});

test("each coordinate is checked against its own bound, in row-major order", () => {
  const grid = new (container("{ kind: array, element: u8, size: [3, 4] }"))(range(12));
  expect(grid.get(1, 2)).toBe(6);
  expect(() => grid.get(0, 4)).toThrow(
    new RangeError("C: j must be an integer from 0 to below 4, not 4"),
  );
});

test("resize keeps the front, and never brings back what it cut off", () => {
  const list = new (container("{ kind: array, element: string, size: runtime }"))(["a", "b", "c"]);
  list.resize(1);
  list.resize(2);
  list.resize(3, "z");
  expect([...list]).toEqual(["a", "", "z"]);
});

test("views and refs stay with their array through a swap", () => {
  const Points = container(
    "{ kind: array, element: { struct: { x: i32, tag: string } }, size: 1 }",
  );
  const [left, right] = [Points.of({ x: 1, tag: "l" }), Points.of({ x: 2, tag: "r" })];
  const [{ x }, ref] = [left.columns, left.ref(0)];
  left.swap(right);
  x[0] *= 10;
  expect([ref.get(), right.get(0)]).toEqual([
    { x: 20, tag: "r" },
    { x: 1, tag: "l" },
  ]);
});

test("the default sort is numeric, field by field and stable", () => {
  const Scores = container(
    "{ kind: array, size: runtime, element: { struct: { score: i32, turn: u16 } }, identity: { by: [score] } }",
  );
  const rows = range(1001, (turn) => ({ score: ((turn * 7919) % 23) - 11, turn }));
  const sorted = new Scores(rows).sort();
  expect([...sorted]).toEqual(rows.toSorted((left, right) => left.score - right.score));
  expect([sorted.binarySearch({ score: -11 }), sorted.binarySearch({ score: 99 })]).toEqual([
    0,
    ~1001,
  ]);
});

test("push and pop make a stack, whose views have exactly its length", () => {
  const stack = new (container(
    "{ kind: array, element: { struct: { x: i32 } }, size: runtime }",
  ))();
  expect([stack.pop(), ...range(5, (x) => stack.push({ x })), stack.pop()]).toEqual([
    undefined,
    1,
    2,
    3,
    4,
    5,
    { x: 4 },
  ]);
  expect(() => stack.push({ x: 0.5 })).toThrow(RangeError);
  expect([stack.capacity > 4, ...stack.columns.x]).toEqual([true, 0, 1, 2, 3]);
  stack.resize(5);
  stack.trim();
  expect([stack.capacity, stack.get(4)]).toEqual([5, { x: 0 }]);
});

test("push and the constructor refuse values that they would drop or invent", () => {
  const Stack = container("{ kind: array, element: { optional: u8 }, size: runtime }");
  const stack = new Stack();
  for (const misuse of [() => stack.push(1, 2, 3), () => stack.push(), () => new Stack(1, 2, 3)])
    expect(misuse).toThrow(TypeError);
  expect([stack.push(undefined), stack.length]).toEqual([1, 1]);
});

test.each(["3", "runtime"])(
  "an array of size %s throws once its buffer was transferred",
  (size) => {
    const C = container(
      `{ kind: array, element: { struct: { x: u8, y: f32 } }, size: ${size}, snapshot: true }`,
    );
    const one = { x: 1, y: 2 };
    const [array, sound] = [new C([one, one, one]), new C([one, one, one])];
    const { buffer } = array.columns.y;
    structuredClone(buffer, { transfer: [buffer] });
    const calls = {
      get: [1],
      set: [1, one],
      at: [1],
      fill: [one],
      setAll: [[one]],
      indexOf: [one],
      binarySearch: [one],
      getInto: [1, {}],
      toArray: [],
      sort: [],
      reset: [],
      clone: [],
      toBytes: [],
      equals: [sound],
      compare: [sound],
      swap: [sound],
      ...(size === "runtime" && { push: [one], pop: [], resize: [2], reserve: [99] }),
    };
    for (const [name, inputs] of Object.entries(calls))
      expect(() => array[name](...inputs), name).toThrow(/buffer was transferred/);
    for (const name of ["equals", "compare", "swap"])
      expect(() => sound[name](array), name).toThrow(/buffer was transferred/);
    expect([...sound]).toEqual([one, one, one]);
  },
);

test("an array that only resizes shows an exact buffer, and a stack keeps its room", () => {
  const C = container("{ kind: array, element: u8, size: runtime }");
  const array = new C([1, 2, 3, 4]);
  for (const length of [2, 3, 50_000, 49_999, 50_001, 7]) {
    array.resize(length);
    expect(array.data.buffer.byteLength).toBe(length);
  }
  expect([...Buffer.from(array.data.buffer)]).toEqual([1, 2, 0, 0, 0, 0, 0]);
  array.reserve(100);
  array.resize(1);
  expect([array.data.length, array.capacity]).toEqual([1, 100]);
});

test("push can be the callback of a forEach, and takes one value otherwise", () => {
  const Stack = container("{ kind: array, element: unknown, size: runtime }");
  const stack = new Stack();
  const sources = [[1, 2], new Set([3]), new Map([["a", 4]]), Uint8Array.of(5), Stack.of(6)];
  for (const source of sources) source.forEach(stack.push, stack);
  const refused = [[4, 5, 6], [4, 0], [], [[1], [2], [3]], [7, 0, [8]], [1, 2, new Set()]];
  for (const values of refused) expect(() => stack.push(...values)).toThrow(/push takes 1 value/);
  expect(stack.toArray()).toEqual([1, 2, 3, 4, 5, 6]);
});
