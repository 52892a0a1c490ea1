import { assignment } from "../../operations/operation.ts";
import type { FeatureCheck } from "../check.ts";
import { weighed } from "./model.ts";

export const weightCheck: FeatureCheck = {
  isOn: (plan) => plan.weight,
  model: weighed,
  writes: ({ weight }) => [
    { uses: ["weight"], weight: 4, run: async (turn) => turn.observe(await turn.read("weight")) },
    // The schema's maximum may be far more than made-up entries ever weigh.
    assignment("maxWeight", ({ dice }) =>
      dice.pick([weight?.max, 2 ** dice.below(12), 2 ** dice.below(7), 0, -1, 1.5, "3"]),
    ),
  ],
};
