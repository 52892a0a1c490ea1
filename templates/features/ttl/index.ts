import type { Feature } from "../feature.ts";
import { ttlMembers } from "./members.ts";

export const ttl: Feature = {
  key: "ttl",
  example: { text: "ttl: 5m", plan: { ttl: 300_000 } },
  kinds: ["set", "map"],
  requires: {
    evict: '"ttl" is for a cache. Add "evict: least-recently-used" and a "size", or remove it.',
  },
  refuses: {
    json: '"json" would lose the deadlines, and so bring expired entries back. Use "snapshot: true", which keeps them.',
  },
  needs: (plan) => ({ removal: true, ttl: plan.ttl, renew: plan.renew }),
  members: { table: ({ context }) => ttlMembers(context) },
};

export const renew: Feature = {
  key: "renew",
  example: { text: "renew: true", plan: { renew: true } },
  kinds: ["set", "map"],
  requires: {
    ttl: '"renew" starts the lifetime of an entry anew, so it needs a "ttl". Give one, or remove it.',
  },
  members: {},
};
