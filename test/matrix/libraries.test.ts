import { expect as chaiExpect } from "chai";
import { expect as jestExpect } from "expect";
import fastDeepEqual from "fast-deep-equal";
import { produce } from "immer";
import lodash from "lodash";
import { autorun, observable } from "mobx";
import { describe, expect, test } from "vitest";
import { effect, markRaw, reactive, shallowRef, triggerRef } from "vue";
import { container } from "../support/build.ts";
import { COMPARISONS, sampleOf } from "../support/comparisons.ts";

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
