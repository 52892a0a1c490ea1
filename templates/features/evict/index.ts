import type { Feature } from "../feature.ts";
import { cacheMembers } from "./members.ts";

export const evict: Feature = {
  key: "evict",
  example: {
    text: "evict: least-recently-used",
    plan: { evict: "least-recently-used", capacity: "runtime" },
  },
  kinds: ["set", "map"],
  requires: {
    size: '"evict" needs a "size" of 1 or more, or "runtime", at which to start evicting. Give one.',
  },
  refuses: {
    sorted:
      '"order: sorted" takes no "evict": eviction goes by age or use. ' +
      'Call "popFirst" or "popLast" to keep a size. Remove one of them.',

    "order: any": '"evict" removes the first entry, so it needs insertion order. Remove "order".',
  },
  needs: (plan) => ({ order: "insertion", evict: plan.evict }),
  members: { table: ({ context }) => cacheMembers(context) },
};
