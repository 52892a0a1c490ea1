import type { ContainerPlan } from "../../../templates/plan.ts";
import { ReferenceArray } from "./array.ts";
import { ReferenceInterner } from "./interner.ts";
import { ReferenceMap } from "./map.ts";
import { ReferenceMultimap, ReferenceMultiset } from "./multi.ts";
import { ReferenceSet } from "./set.ts";
import type { UserCode } from "./user-code.ts";

/** The model of a container that was constructed with `items`. It shares no code with the templates. */
export function referenceFor(
  plan: ContainerPlan,
  user: UserCode,
  items: readonly unknown[],
  size?: number,
): object {
  if (plan.kind !== "array" && plan.capacity === "runtime")
    return referenceFor({ ...plan, capacity: size }, user, items);
  const pairs = items as readonly (readonly [unknown, unknown])[];
  switch (plan.kind) {
    case "array":
      return new ReferenceArray(plan, user, items);
    case "set":
      return items.reduce<ReferenceSet>(
        (set, element) => set.add(element),
        new ReferenceSet(plan, user),
      );
    case "interner": {
      const interner = new ReferenceInterner(plan, user);
      for (const element of items) interner.intern(element);
      return interner;
    }
    case "multiset":
      return items.reduce<ReferenceMultiset>(
        (set, element) => set.add(element),
        new ReferenceMultiset(plan, user),
      );
    case "map":
      return pairs.reduce((map, [key, value]) => map.set(key, value), new ReferenceMap(plan, user));
    case "multimap":
      return pairs.reduce(
        (map, [key, value]) => map.add(key, value),
        new ReferenceMultimap(plan, user),
      );
  }
}
