import { type Operation, simple } from "../../operations/operation.ts";
import { holdsValues, meddle } from "../../operations/tables.ts";
import { fieldOf } from "../../reference/user-code.ts";
import { isSized } from "../../subject.ts";
import type { Turn } from "../../turn.ts";

/** Runs `act` while `onEvict` looks at the cache, and may change it or throw. */
function watched(turn: Turn, act: () => void): void {
  const { target } = turn.side;
  const keyAt = holdsValues(turn.plan) ? 1 : 0;
  // Entries that expire together are reported in any order.
  const expired: string[] = [];
  let meddlesLeft = 2;
  Reflect.set(target, "onEvict", (...evicted: unknown[]) => {
    if (evicted[keyAt + 1] === "expired") return void expired.push(turn.portray(evicted));
    turn.observe([
      evicted,
      turn.side.offers("size") && fieldOf(target, "size"),
      turn.call("has", evicted[keyAt]),
    ]);
    if (meddlesLeft-- > 0) meddle(turn);
  });
  try {
    act();
  } finally {
    Reflect.set(target, "onEvict", undefined);
    turn.observed.push(...expired.sort());
  }
}

const watchedWrite: Operation = {
  uses: ["onEvict"],
  weight: 4,
  run: (turn) =>
    watched(turn, () => {
      const methods = holdsValues(turn.plan)
        ? ["set", "tryAdd", "getOrInsert"]
        : ["add", "tryAdd", "replace"];
      for (let count = turn.dice.below(9); count >= 0; count--)
        turn.observe(turn.call(turn.dice.pick(methods), ...turn.entry()));
    }),
};

const resize: Operation = {
  uses: ["resize"],
  appliesTo: isSized,
  weight: 3,
  run(turn) {
    const act = (): void =>
      turn.observe(turn.call("resize", turn.dice.pick([1, 2, 3, 7, 8, 40, 300, 0, 1.5, "2"])));
    if (turn.side.offers("onEvict")) watched(turn, act);
    else act();
  },
};

export const cacheOperations: readonly Operation[] = [
  watchedWrite,
  resize,
  simple("peek", (turn) => [turn.probe()], { appliesTo: holdsValues }),
];
