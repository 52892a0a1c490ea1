import type { Dice } from "../../inputs/dice.ts";
import { assignment, type Operation, simple } from "../../operations/operation.ts";
import type { FeatureCheck } from "../check.ts";
import { expiring } from "./model.ts";

const START = 1.7e12;

let time = START;

/** About a lifetime, so that entries go at different steps and some stay. */
const spanOf = (ttl: number, dice: Dice): number =>
  Math.min(ttl, 1e9) * dice.pick([0.125, 0.25, 0.25, 0.5, 1, 2]);

const operations = (ttl: number): Operation[] => [
  assignment("ttl", ({ dice }) => dice.pick([ttl, ttl, spanOf(ttl, dice), Infinity, 0, NaN, "5"])),
  simple("expiresAt", (turn) => [turn.probe()], { weight: 4 }),
  simple(
    "expireAt",
    (turn) => {
      const span = spanOf(ttl, turn.dice);
      return [
        turn.probe(),
        turn.dice.pick([
          time + span,
          time + span,
          time + span,
          time,
          -Infinity,
          Infinity,
          NaN,
          "1",
        ]),
      ];
    },
    { weight: 5 },
  ),
  simple("purge", undefined, { weight: 2 }),
];

export const expiryCheck: FeatureCheck = {
  isOn: (plan) => plan.ttl,
  model: expiring,
  writes: (plan) => operations(plan.ttl ?? Infinity),
  async around(run) {
    const { now } = Date;
    Date.now = () => time;
    try {
      return await run();
    } finally {
      Date.now = now;
    }
  },
  beforeStep(plan, dice, isFirst) {
    if (isFirst) time = START;
    if (isFirst || !dice.oneIn(3)) return undefined;
    const step = spanOf(plan.ttl ?? Infinity, dice) * (dice.oneIn(6) ? -1 : 1);
    time += step;
    return `the clock moves by ${step} ms`;
  },
};
