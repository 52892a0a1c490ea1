import { type Operation, simple } from "../../operations/operation.ts";
import { holdsValues, meddle } from "../../operations/tables.ts";
import { fieldOf } from "../../reference/user-code.ts";

/** A write while `onEvict` looks at the cache, and may change it or throw. */
const watchedWrite: Operation = {
  uses: ["onEvict"],
  weight: 4,
  run(turn) {
    const { target } = turn.side;
    let meddlesLeft = 2;
    Reflect.set(target, "onEvict", (...evicted: unknown[]) => {
      turn.observe([
        evicted,
        turn.side.offers("size") && fieldOf(target, "size"),
        turn.call("has", evicted.at(-1)),
      ]);
      if (meddlesLeft-- > 0) meddle(turn);
    });
    try {
      const methods = holdsValues(turn.plan)
        ? ["set", "tryAdd", "getOrInsert"]
        : ["add", "tryAdd", "replace"];
      for (let count = turn.dice.below(9); count >= 0; count--)
        turn.observe(turn.call(turn.dice.pick(methods), ...turn.entry()));
    } finally {
      Reflect.set(target, "onEvict", undefined);
    }
  },
};

export const cacheOperations: readonly Operation[] = [
  watchedWrite,
  simple("peek", (turn) => [turn.probe()], { appliesTo: holdsValues }),
];
