import { isTable, obstacleToOrder } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { sortedMembers } from "./members.ts";

const takesNo = (key: string, reason: string): string =>
  `"order: sorted" takes no "${key}": ${reason}. Remove one of them.`;

export const sorted: Feature = {
  key: "order",
  name: "sorted",
  example: { text: "order: sorted", plan: { order: "sorted" } },
  kinds: ["set", "map"],
  excludes: {
    size: takesNo("size", "a tree takes a node whenever one fills, so it has no fixed capacity"),
    entries: takesNo(
      "entries",
      "a constant table keeps the order in which its entries are written",
    ),
    data: takesNo("data", "a constant table keeps the order of its file"),
    hash: takesNo("hash", "a tree compares keys and hashes nothing"),
  },
  objection(plan) {
    const cause = isTable(plan) ? obstacleToOrder(plan.key) : undefined;
    return (
      cause &&
      `"order: sorted" needs a key that has an order, and ${cause} has none. Give it a "canonical" identity.`
    );
  },
  needs: () => ({ order: "sorted" }),
  members: { table: ({ context }) => sortedMembers(context) },
};
