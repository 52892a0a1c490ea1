import type { Member, Method, Need } from "../../code/declarations.ts";
import type { FeatureNeeds, Needs } from "../../cores/core.ts";
import type { TablePlan } from "../../plan/index.ts";

/** What the listed members and the features of a container ask of its table. */
export interface Usage {
  has(need: Need): boolean;
  /** Whether the write of this name checks its key in place. A whole class does that only in the hottest. */
  isFlat(write: string, isHottest: boolean): boolean;
  readonly features: FeatureNeeds;
}

export const wholeUsage = (features: FeatureNeeds = {}): Usage => ({
  has: () => true,
  isFlat: (_, isHottest) => isHottest,
  features,
});

const IMPLIED: Partial<Record<Need, readonly Need[]>> = {
  walks: ["order"],
  layout: ["removal", "order", "walks", "ranks"],
};

export function usageOf(listed: readonly Member[], features: FeatureNeeds): Usage {
  const methods = listed.filter((member): member is Method => "body" in member);
  const needs = methods
    .flatMap((method) => method.needs ?? [])
    .flatMap((need) => [need, ...(IMPLIED[need] ?? [])]);
  const [write, second] = methods.filter(({ isHotWrite }) => isHotWrite);
  return {
    has: (need) => needs.includes(need),
    isFlat: (name) => name === write?.name && !second,
    features,
  };
}

/** What a kind asks of its core whatever is listed. */
export interface KindNeeds {
  /** Whether it has any way to remove an entry. */
  readonly removal: boolean;
  /** Whether an entry's row must be its place in the order of insertion. */
  readonly numbersRows?: boolean;
}

/** What the listed members cannot observe, a core need not have. */
export function needsOf(plan: TablePlan, { has, features }: Usage, kind: KindNeeds): Needs {
  return {
    removal: kind.removal && has("removal"),
    order: has("order") || kind.numbersRows ? plan.order : "unseen",
    walks: has("walks"),
    ranks: has("ranks"),
    reportsEvictions: has("evictions"),
    resizing: has("resizing") && plan.capacity === "runtime",
    ...features,
  };
}
