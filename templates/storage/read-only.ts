import type { FeatureName } from "../features/feature.ts";
import type { ContainerPlan, TypePlan } from "../plan/index.ts";
import {
  countedChildrenOf,
  findType,
  findTypeIn,
  hasUserIdentity,
  isReference,
  isTable,
} from "../plan/queries.ts";
import type { StorageFacts } from "./storage.ts";

/** Why a table that never changes takes few features. `table` is what a message calls it. */
export const readOnlyFeatures = (
  table: string,
): Record<Exclude<FeatureName, "json" | "snapshot">, string | undefined> => ({
  evict: `${table} never changes, so it evicts nothing. Remove "evict".`,
  slices: undefined,
  sorted: undefined,
  // These are refused already, for what they require.
  ttl: undefined,
  renew: undefined,
  weight: undefined,
  fetch: undefined,
});

/** The type that keeps a table from being laid out ahead of its use, if there is one. */
export const obstacleToLayout = (plan: ContainerPlan): TypePlan | undefined =>
  findTypeIn(plan, isReference) ??
  (isTable(plan) ? findType(plan.key, hasUserIdentity, countedChildrenOf) : undefined);

/** Refuses what no such table takes. `whyBuiltIn` says why its identity cannot be a function of the user's. */
export const checkReadOnly =
  (table: string, whyBuiltIn: string): NonNullable<StorageFacts["check"]> =>
  (plan, refuse, isWritten) => {
    if (!isTable(plan)) return;
    if (isWritten("size")) refuse("size", `${table} has the size of its entries. Remove "size".`);
    const obstacle = obstacleToLayout(plan);
    if (obstacle && isReference(obstacle))
      refuse(
        "storage",
        `${table} is written as data, and "${obstacle.kind}" is held by reference. Use by-value types.`,
      );
    else if (obstacle)
      refuse("identity", `${whyBuiltIn} Use a built-in identity, or fill an ordinary table.`);
  };
