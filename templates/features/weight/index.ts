import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { requireCount } from "../../helpers/errors.ts";
import { TABLE } from "../../kinds/table/context.ts";
import type { Feature } from "../feature.ts";

const members = (name: string): Members => [
  getter("weight", "What all the entries weigh.", NUMBER, code`${TABLE}.weight`),
  getter(
    "maxWeight",
    "The most that they may weigh. Lowering it evicts at once.",
    NUMBER,
    code`${TABLE}.maxWeight`,
  ),
  {
    name: "maxWeight",
    is: ["set"],
    parameters: { maxWeight: NUMBER },
    body: code`
      ${requireCount(`${name}: maxWeight`, code`maxWeight`)}
      ${TABLE}.limit(maxWeight);`,
  },
];

export const weight: Feature = {
  key: "weight",
  example: {
    text: "weight: { from, name, max }",
    plan: { weight: { fn: { from: "./weights.js", name: "weightOf" }, max: 1 } },
  },
  kinds: ["set", "map"],
  requires: {
    evict: '"weight" is for a cache. Add "evict: least-recently-used" and a "size", or remove it.',
  },
  needs: (plan) => ({ removal: true, weight: plan.weight }),
  members: { table: ({ context }) => members(context.name) },
};
