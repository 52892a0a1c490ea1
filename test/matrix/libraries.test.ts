import { configureStore } from "@reduxjs/toolkit";
import { expect as chaiExpect } from "chai";
import chai4 from "chai-4";
import { expect as jestExpect } from "expect";
import fastDeepEqual from "fast-deep-equal";
import { produce } from "immer";
import lodash from "lodash";
import { autorun, observable } from "mobx";
import { describe, expect, test } from "vitest";
import { effect, markRaw, reactive, shallowRef, triggerRef } from "vue";
import { build, container, scriptOf, sourceOf } from "../support/build.ts";
import { COMPARISONS, sampleOf } from "../support/comparisons.ts";
import { output } from "../support/project.ts";
import { tool } from "./tools.ts";

const passes = (check) => (left, right) => {
  try {
    check(left, right);
    return true;
  } catch (error) {
    if (error.name !== "AssertionError" && !error.matcherResult) throw error;
    return false;
  }
};

const JUDGES = {
  "Jest's toEqual": passes((left, right) => jestExpect(left).toEqual(right)),
  "Jest's toStrictEqual": passes((left, right) => jestExpect(left).toStrictEqual(right)),
  chai: passes((left, right) => chaiExpect(left).to.deep.equal(right)),
  "chai 4": passes((left, right) => chai4.expect(left).to.deep.equal(right)),
  lodash: lodash.isEqual,
  "fast-deep-equal": fastDeepEqual,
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
});

// What docs/api.md says of other libraries.
const Ids = container("{ kind: set, element: i32 }");

test("lodash's deep copy throws when it is used, and one through clone() works", () => {
  const state = { ids: new Ids([1]) };
  expect(() => lodash.cloneDeep(state).ids.has(1)).toThrow(TypeError);
  const copy = lodash.cloneDeepWith(state, (value) =>
    value instanceof Ids ? value.clone() : undefined,
  );
  expect([copy.ids.add(2).size, state.ids.size]).toEqual([2, 1]);
});

test("Immer does not draft a container, so a recipe assigns a clone", () => {
  const state = { ids: new Ids([1]) };
  const next = produce(state, (draft) => void (draft.ids = draft.ids.clone().add(2)));
  expect([state.ids.size, next.ids.size]).toEqual([1, 2]);
  expect(produce(state, (draft) => void draft.ids.add(3))).toBe(state);
  expect(state.ids.has(3)).toBe(true);
});

test("Vue leaves a container as it is, and is told of a change by triggerRef", () => {
  const ids = new Ids();
  expect(reactive({ ids }).ids).toBe(ids);
  expect(markRaw(ids)).toBe(ids);
  const held = shallowRef(ids);
  const sizes = [];
  effect(() => sizes.push(held.value.size));
  ids.add(1).add(2);
  triggerRef(held);
  expect(sizes).toEqual([0, 2]);
});

test("MobX sees a container replaced, and not changed", () => {
  const state = observable({ ids: new Ids() });
  const sizes = [];
  autorun(() => sizes.push(state.ids.size));
  state.ids.add(1);
  state.ids = state.ids.clone().add(2);
  expect(sizes).toEqual([0, 2]);
});

test.each([
  "Arguments",
  "Array",
  "Date",
  "Map",
  "Set",
  "Object",
  "Error",
  "Promise",
  "RegExp",
  "String",
  "Uint8Array",
  "WeakSet",
  "Generator",
])("a set named %s is compared, printed and held as any other", (name) => {
  const C = build({ containers: { [name]: { kind: "set", element: "u8" } } })[name];
  for (const [judge, areEqual] of Object.entries(JUDGES))
    expect([judge, areEqual(new C([1]), new C([2, 3])), areEqual(new C([1]), new C([1]))]).toEqual([
      judge,
      false,
      true,
    ]);
  expect(reactive({ ids: new C([1]) }).ids.size).toBe(1);
  expect(() => chai4.expect(new C([1])).to.equal(0)).toThrow(`${name}(1) { 1 }`);
});

test("Immutable.js copies a container", () => {
  const script = `${scriptOf(sourceOf("containers: { Ids: { kind: set, element: u8 } }"), "cjs")}
    const ids = new Ids([1]);
    console.log(require(${JSON.stringify(tool("immutable"))}).Set(ids).add(2).size, ids.size);`;
  expect(output(process.execPath, [], { input: script })).toBe("2 1\n");
});

test("Redux Toolkit finds no mutation where there is none", () => {
  const preloadedState = { ids: new Ids([1]) };
  const store = configureStore({
    preloadedState,
    reducer: (state) => state,
    middleware: (defaults) => defaults({ serializableCheck: false }),
  });
  for (const type of ["one", "two"]) store.dispatch({ type });
  expect(store.getState()).toBe(preloadedState);
});

test("lodash and chai count the one own property, so `size` is what to ask", () => {
  const ids = new Ids();
  expect([lodash.isEmpty(ids), lodash.size(ids), ids.size]).toEqual([false, 1, 0]);
  expect(() => chaiExpect(ids).to.be.empty).toThrow();
});
