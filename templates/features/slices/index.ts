import { isTable, numericItemsOf } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Feature } from "../feature.ts";
import { sliceMembers } from "./members.ts";

const hasSlices = (key: TypePlan): boolean =>
  key.kind === "string" ||
  key.kind === "bytes" ||
  ("item" in key && numericItemsOf(key) !== undefined);

export const slices: Feature = {
  key: "slices",
  example: { text: "slices: true", plan: { slices: true } },
  kinds: ["set", "map", "interner"],
  refuses: {
    sorted:
      '"order: sorted" takes no "slices": a slice is found by its hash, and a tree hashes nothing. Remove one of them.',
  },
  objection: (plan) =>
    isTable(plan) && !hasSlices(plan.key)
      ? '"slices" needs a key that is a string or bytes, ' +
        `or a list or an array of numbers, and this is ${plan.key.kind}. Remove "slices".`
      : undefined,
  needs: () => ({ otherForms: true }),
  members: {
    reader: ({ context, keyed }) => keyed && sliceMembers(context, keyed),
  },
};
