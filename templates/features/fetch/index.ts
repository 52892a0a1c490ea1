import type { MapContext } from "../../kinds/table/context.ts";
import { lists } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { fetchMembers } from "./members.ts";

export const fetching: Feature = {
  key: "fetch",
  example: { text: "fetch: true", plan: { fetch: true } },
  kinds: ["map"],
  requires: {
    evict: '"fetch" is for a cache. Add "evict: least-recently-used" and a "size", or remove it.',
  },
  needs: (plan) => ({ fetch: lists(plan, "fetch") }),
  members: { table: ({ context }) => fetchMembers(context as MapContext) },
};
