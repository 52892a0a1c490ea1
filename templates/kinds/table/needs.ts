import { wordSet } from "../../code/reserved-names.ts";
import type { Needs } from "../../cores/core.ts";
import { lists } from "../../plan-queries.ts";
import type { TablePlan } from "../../plan.ts";

/** These find one entry by its key, or count them, and so show no order. */
const BY_KEY = wordSet(`
  size keyCount has find get getOrThrow getInto getAll getAt count peek idOf hash same onEvict
  add tryAdd replace set getOrInsert getOrInsertComputed update addTo intern delete deleteAt remove
  hasSlice getSlice idOfSlice addSlice setSlice addToSlice internSlice
`);

/** These go over the entries with no code of the user's in between. */
const IN_ONE_GO = wordSet("clear reserve trim clone swap equals toBytes fromBytes fromJSON");

const REMOVING = wordSet(`
  delete deleteAt deleteRange remove popFirst popLast cursor difference symmetricDifference
`);

/** These show how the table is laid out, which must then be as in the whole class. */
const SHOWING_ROOM = ["capacity", "byteLength", "stats"];

/** What a kind asks of its core whatever is listed. */
export interface KindNeeds {
  readonly removal: boolean;
  /** Whether an entry's row must be its place in the order of insertion. */
  readonly numbersRows?: boolean;
}

/** What the listed members cannot observe, a core need not have. */
export function needsOf(plan: TablePlan, kind: KindNeeds): Needs {
  const listed = lists(plan, ...SHOWING_ROOM) ? undefined : plan.methods;
  const showsOrder = !listed || listed.some((name) => !BY_KEY.has(name));
  return {
    removal: kind.removal && (!listed || lists(plan, ...REMOVING)),
    order:
      showsOrder || kind.numbersRows || plan.evict || plan.order === "sorted"
        ? plan.order
        : "unseen",
    walks: !listed || listed.some((name) => !BY_KEY.has(name) && !IN_ONE_GO.has(name)),
    ranks: !listed || lists(plan, "rank", "at", "countRange"),
    eviction: plan.evict,
    // A result that must be whole listens for evictions too.
    reportsEvictions: lists(
      plan,
      "onEvict",
      "fromJSON",
      "union",
      "intersection",
      "difference",
      "symmetricDifference",
    ),
    otherForms: plan.slices,
  };
}
