import type { FeatureName } from "../features/feature.ts";
import type { ContainerPlan, Storage } from "../plan/index.ts";
import { isTable } from "../plan/queries.ts";
import type { Refuse, StorageFacts } from "./storage.ts";

// What holds for any storage that several threads or processes write to.

export const MANY_WRITERS = {
  kinds: ["array", "set", "map"],
  order: "any",
} as const satisfies Partial<StorageFacts>;

export const localFeatures = (
  storage: Storage,
): Record<Exclude<FeatureName, "slices" | "snapshot">, string | undefined> => ({
  evict: `"evict" needs insertion order, which storage "${storage}" does not keep. Remove one of them.`,
  ttl: `"ttl" is for a cache, which storage "${storage}" cannot hold. Remove one of them.`,
  renew: undefined,
  fetch: `"fetch" is for a cache, which storage "${storage}" cannot hold. Remove one of them.`,
  weight: `"weight" is for a cache, which storage "${storage}" cannot hold. Remove one of them.`,
  sorted:
    `storage "${storage}" spreads keys by their hash, so it cannot keep them sorted. ` +
    'Remove "order" or "storage".',
  json:
    `"json" is for local containers, and this one has storage "${storage}". ` +
    "Open the JSON with a local one, and copy it over.",
});

export function checkOrder(plan: ContainerPlan, refuse: Refuse): void {
  if (isTable(plan) && plan.order === "insertion")
    refuse(
      "order",
      `storage "${plan.storage}" keeps no insertion order, since all writers would have to queue for it. ` +
        'Use "order: any".',
    );
}
