import type { FeatureName } from "../features/feature.ts";

/** Why a table that never changes takes few features. `table` is what a message calls it. */
export const readOnlyFeatures = (
  table: string,
): Record<Exclude<FeatureName, "json" | "snapshot" | "sorted">, string | undefined> => ({
  evict: `${table} never changes, so it evicts nothing. Remove "evict".`,
  slices: undefined,
  // These are refused already, for what they require.
  ttl: undefined,
  renew: undefined,
  weight: undefined,
  fetch: undefined,
});
