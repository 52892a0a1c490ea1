import { isTable, obstacleToOrder } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { sortedReads } from "./members.ts";
import { sortedRemovals } from "./removal.ts";

const takesNo = (key: string, reason: string): string =>
  `"order: sorted" takes no "${key}": ${reason}. Remove one of them.`;

export const sorted: Feature = {
  key: "order",
  name: "sorted",
  example: { text: "order: sorted", plan: { order: "sorted" } },
  kinds: ["set", "map", "multimap"],
  excludes: {
    size: takesNo("size", "a tree takes a node whenever one fills, so it has no fixed capacity"),
    hash: takesNo("hash", "a tree compares keys and hashes nothing"),
  },
  objection(plan, isReadOnly) {
    const cause = isTable(plan) ? obstacleToOrder(plan.key) : undefined;
    const advice = isReadOnly ? 'Remove "order".' : 'Give it a "canonical" identity.';
    return (
      cause && `"order: sorted" needs a key that has an order, and ${cause} has none. ${advice}`
    );
  },
  needs: () => ({ order: "sorted" }),
  members: {
    reader({ context }) {
      const { ordered } = context.core;
      return ordered && sortedReads({ ...context, ordered });
    },
    table({ context }) {
      const { ordered } = context.core;
      return ordered && sortedRemovals({ ...context, ordered });
    },
  },
};
