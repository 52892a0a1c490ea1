import type { TablePlan } from "../../../templates/plan/index.ts";
import type { SourceText } from "../../load/source.ts";
import { describe, type Tree } from "../../load/tree.ts";
import type { OnEntry, EntryTree } from "./parse-context.ts";

/** An item of a list of entries: an element, or a pair. */
export function entryOfItem(
  source: SourceText,
  item: Tree,
  plan: TablePlan,
): EntryTree | undefined {
  if (!plan.value) return { key: item };
  const [key, value, extra] = item.kind === "list" ? item.items : [];
  return key && value && !extra
    ? { key, value }
    : source.report(
        item,
        `an entry of a ${plan.kind} must be a pair, not ${describe(item)}. Write it as [key, value].`,
      );
}

/** Goes over the `entries` of a schema. */
export function eachInlineEntry(
  source: SourceText,
  tree: Tree,
  plan: TablePlan,
  visit: OnEntry,
): void {
  const isMapping = plan.value !== undefined && tree.kind === "mapping";
  const items = tree.kind === "list" ? tree.items : [];
  const entries = isMapping
    ? tree.pairs
    : items.flatMap((item) => entryOfItem(source, item, plan) ?? []);
  if (entries.length + items.length === 0) {
    const form = plan.value ? "a mapping or a list of [key, value] pairs" : "a list of elements";
    const found = tree.kind === "list" || isMapping ? "an empty one" : describe(tree);
    source.report(tree, `"entries" must be ${form}, not ${found}.`);
  }
  for (const entry of entries) visit(entry, { source, notation: "schema" });
}
