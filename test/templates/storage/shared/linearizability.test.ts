import { expect, test } from "vitest";
import { referenceFor } from "../../../../generator/conformance/kinds.ts";
import { planOf } from "../../../support/build.ts";
import { sharedWords, sharing } from "./support.ts";

// Two keys to a bucket, so that rows are unlinked and reused under the readers.
const definition = {
  kind: "map",
  key: "u8",
  value: "i32",
  size: 4,
  hash: { from: "./user.js", name: "hash" },
};
const { C, schema, inWorkers } = sharing(definition, "{ hash: (key) => key & 1 }");
const [plan] = planOf(schema).containers;

function perform(table, { method, key, argument }) {
  const result = table[method](
    key,
    method === "update" ? (old = 0) => (old * 3 + argument) % 1000 : argument,
  );
  return result === table ? undefined : result;
}

/** Whether some order of the calls on one key, which respects real time, gives the model's results. */
function isLinearizable(threads) {
  let states = new Map([["", { next: threads.map(() => 0), value: undefined }]]);
  for (let left = threads.flat().length; left > 0; left--) {
    const following = new Map();
    for (const { next, value } of states.values()) {
      const calls = threads.map((thread, index) => thread[next[index]]);
      for (const [index, call] of calls.entries()) {
        if (!call || calls.some((other) => other && other.end < call.start)) continue;
        const model = referenceFor(
          plan,
          () => undefined,
          value === undefined ? [] : [[call.key, value]],
        );
        if (perform(model, call) !== call.result) continue;
        const state = { next: next.with(index, next[index] + 1), value: model.get(call.key) };
        following.set(JSON.stringify(state), state);
      }
    }
    states = following;
  }
  return states.size > 0;
}

test("the checker refuses a lost update", () => {
  const addition = (start) => ({
    method: "addTo",
    key: 0,
    argument: 1,
    result: 1,
    start,
    end: start + 5,
  });
  expect(isLinearizable([[addition(0)], [addition(1)]])).toBe(false);
  expect(isLinearizable([[addition(0)], [{ ...addition(1), result: 2 }]])).toBe(true);
});

test("histories recorded in three contending workers are linearizable", async () => {
  const record = (table, { index, clock, performSource }) => {
    const perform = new Function(`return ${performSource}`)();
    const methods = [
      "get",
      "get",
      "has",
      "set",
      "delete",
      "tryAdd",
      "getOrInsert",
      "addTo",
      "update",
    ];
    let seed = index + 1;
    const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
    return Array.from({ length: 30_000 }, () => {
      const call = {
        method: methods[below(methods.length)],
        key: below(4),
        argument: below(100),
        start: Atomics.add(clock, 0, 1),
      };
      call.result = perform(table, call);
      call.end = Atomics.add(clock, 0, 1);
      return call;
    });
  };
  const histories = await inWorkers(new C(), 3, record, {
    clock: sharedWords(1),
    performSource: String(perform),
  });
  expect(
    histories.flat().filter(({ start, end }) => end > start + 1).length,
    "calls that overlapped another",
  ).toBeGreaterThan(0);
  for (const key of [0, 1, 2, 3])
    expect(
      isLinearizable(histories.map((history) => history.filter((call) => call.key === key))),
    ).toBe(true);
});
