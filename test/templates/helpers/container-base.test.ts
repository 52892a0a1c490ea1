import assert from "node:assert";
import { inspect } from "node:util";
import { serialize } from "node:v8";
import { runInNewContext } from "node:vm";
import { MessageChannel } from "node:worker_threads";
import { describe, expect, onTestFinished, test } from "vitest";
import { container, range, scriptOf, sourceOf } from "../../support/build.ts";
import { COMPARISONS, sampleOf } from "../../support/comparisons.ts";

const passes = (check) => (left, right) => {
  try {
    check(left, right);
    return true;
  } catch (error) {
    if (error.name !== "AssertionError") throw error;
    return false;
  }
};

const JUDGES = {
  deepStrictEqual: passes(assert.deepStrictEqual),
  deepEqual: passes(assert.deepEqual),
  toEqual: passes((left, right) => expect(left).toEqual(right)),
  toStrictEqual: passes((left, right) => expect(left).toStrictEqual(right)),
};

describe.each(Object.keys(COMPARISONS))("%s", (definition) => {
  test.each(Object.entries(JUDGES))("is compared by its contents in %s", (judge, areEqual) => {
    const { one, same, others } = sampleOf(definition, judge);
    expect([areEqual(one, same), areEqual({ in: [one] }, { in: [same] })]).toEqual([true, true]);
    for (const other of others)
      expect([areEqual(one, other), areEqual({ in: [other] }, { in: [one] })]).toEqual([
        false,
        false,
      ]);
  });

  test("refuses to be cloned, sent or serialized", () => {
    const { one } = sampleOf(definition);
    const { port1 } = new MessageChannel();
    onTestFinished(() => port1.close());
    for (const copy of [structuredClone, serialize, (value) => port1.postMessage(value)])
      expect(() => copy({ one })).toThrow(/could not be cloned/);
  });

  test("calls no public method that a subclass has overridden, but for the constructor's", () => {
    const { one, items } = sampleOf(definition);
    const C = one.constructor;
    const methods = Reflect.ownKeys(C.prototype).filter(
      (name) =>
        name !== "constructor" &&
        typeof Object.getOwnPropertyDescriptor(C.prototype, name).value === "function",
    );
    const Spied = class extends C {};
    const calls = [];
    for (const name of Reflect.ownKeys(C.prototype).filter((key) => key !== "constructor")) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(C.prototype, name);
      const spy = (original) =>
        function (...inputs) {
          calls.push(name);
          return original.apply(this, inputs);
        };
      Object.defineProperty(
        Spied.prototype,
        name,
        value ? { value: spy(value) } : { get: spy(get), set },
      );
    }
    const [key, value] = Array.isArray(items[0]) ? items[0] : [items[0], 1];
    const inputs = [
      [],
      [key],
      [key, value],
      [0, key],
      [key, () => value],
      [() => 0],
      [one],
      [items],
      ["a", 0, 1, value],
    ];
    for (const name of methods) {
      for (const given of inputs) {
        const spied = new Spied(items);
        calls.length = 0;
        try {
          const result = C.prototype[name].apply(spied, given);
          if (result?.next && result[Symbol.iterator]) Array.from(result);
        } catch (error) {
          if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
        }
        expect([name, calls]).toEqual([name, []]);
      }
    }
    const spied = new Spied(items);
    calls.length = 0;
    expect([[...inspect(spied)].sort(), calls]).toEqual([[...inspect(one)].sort(), []]);
  });
});

test("a subclass may define entries() by its iterator, as one of Map may", () => {
  class Mine extends container("{ kind: map, key: u8, value: u8 }") {
    entries() {
      return this[Symbol.iterator]();
    }
  }
  expect([...new Mine([[1, 2]]).entries()]).toEqual([[1, 2]]);
});

test.each(["3", "runtime", "3, storage: shared"])(
  "an array of size %s does not pass for zeros",
  (size) => {
    const array = new (container(`{ kind: array, element: u8, size: ${size} }`))([1, 2, 3]);
    for (const misread of [
      Buffer.from,
      (like) => new Uint8Array(3).set(like),
      (like) => [].slice.call(like),
    ])
      expect(() => misread(array)).toThrow(/has no \[index\]: use get/);
    expect([Array.from(array), [...new Uint8Array(array)]]).toEqual([
      range(3, (at) => at + 1),
      [1, 2, 3],
    ]);
  },
);

test("comparing a cache does not count as a use", () => {
  const Cache = container("{ kind: map, key: u8, value: u8, size: 3, evict: least-recently-used }");
  const pairs = range(3, (key) => [key, key]);
  const [left, right] = [new Cache(pairs), new Cache(pairs)];
  expect(left).toEqual(right);
  expect([[...left], [...right]]).toEqual([pairs, pairs]);
});

const [first, second] = [() => 0, () => 0];

test.each([
  [
    "{ kind: set, element: { struct: { min: { optional: u8 }, max: { optional: u8 } } } }",
    () => [{ min: 1 }, { max: 1 }],
  ],
  ["{ kind: set, element: { union: [bytes, { list: u8 }] } }", () => [Uint8Array.of(1), [1]]],
  ["{ kind: multiset, element: { list: string } }", () => [["a,1string"], ["a", ""]]],
  ["{ kind: set, element: unknown }", () => [new Set([1]), new Set([2]), /a/, /b/, first, second]],
  [
    "{ kind: map, key: unknown, value: u8 }",
    () => [
      [{}, 1],
      [{}, 2],
    ],
  ],
])("%s is equal to its reverse", (definition, items) => {
  const C = container(definition);
  expect(JUDGES.deepStrictEqual(new C(items()), new C(items().reverse()))).toBe(true);
});

test("the mark for Jest shows only where its matchers have loaded", () => {
  const ids = new (container("{ kind: set, element: u8 }"))();
  const matchers = Symbol.for("$$jest-matchers-object");
  const source = sourceOf("containers: { C: { kind: set, element: u8 } }");
  const context = { module: {} };
  runInNewContext(scriptOf(source, "cjs"), context);
  expect([matchers in globalThis, ids["@@__IMMUTABLE_SET__@@"]]).toEqual([true, true]);
  expect(new context.module.exports.C()["@@__IMMUTABLE_SET__@@"]).toBe(undefined);
});

test("a siphash container draws no random values until it is used", () => {
  const source = sourceOf("containers: { C: { kind: set, element: u8, hash: siphash } }");
  const context = { module: {} };
  runInNewContext(scriptOf(source, "cjs"), context);
  context.crypto = crypto;
  expect(new context.module.exports.C([1]).has(1)).toBe(true);
});
