import { type Toolkit, toolkitFor } from "../../../templates/storage/constant/toolkit.ts";
import {
  childrenOf,
  countedChildrenOf,
  isMaybe,
  findType,
  findTypeIn,
  isFloat,
  hasUserIdentity,
  isReference,
} from "../../../templates/plan/queries.ts";
import type { ConstantPlan, TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { LIMITS, spelled } from "../../limits.ts";
import type { Source } from "../../load/source.ts";
import { describe, type Tree } from "../../load/tree.ts";
import { evaluate } from "../../print/evaluate.ts";
import { hashOverCharacters, hashOverWords } from "./perfect-hash.ts";
import { readValue, REFUSED } from "./values.ts";

interface Written {
  readonly key: Tree;
  readonly value?: Tree;
}

function writtenEntries(
  source: Source,
  tree: Tree,
  plan: TablePlan,
): readonly Written[] | undefined {
  const hasValues = plan.value !== undefined;
  if (hasValues && tree.kind === "mapping" && tree.pairs.length > 0) return tree.pairs;
  if (tree.kind !== "list" || tree.items.length === 0) {
    const form = hasValues ? "a mapping or a list of [key, value] pairs" : "a list of elements";
    return source.report(
      tree,
      `"entries" must be ${form}, not ${tree.kind === "list" || (hasValues && tree.kind === "mapping") ? "an empty one" : describe(tree)}.`,
    );
  }
  return tree.items.flatMap((item) => {
    if (!hasValues) return { key: item };
    const [key, value, extra] = item.kind === "list" ? item.items : [];
    return key && value && !extra
      ? { key, value }
      : (source.report(
          item,
          `an entry of a map must be a pair, not ${describe(item)}. Write it as [key, value].`,
        ) ?? []);
  });
}

function objectionTo(plan: TablePlan): string | undefined {
  const reference = findTypeIn(plan, isReference);
  if (reference)
    return `"entries" are written as data, and "${reference.kind}" is held by reference. Use by-value types.`;
  if (!findType(plan.key, hasUserIdentity, countedChildrenOf)) return undefined;
  return 'a constant table is laid out while generating, and your "canonical" or "equals" is not run then. Use a built-in identity, or fill an ordinary table.';
}

const keepsSign = (type: TypePlan): boolean =>
  findType(
    type,
    (inner) => isFloat(inner) && inner.identity?.kind === "same-value",
    (inner) => (isMaybe(inner) || inner.kind === "union" ? childrenOf(inner) : []),
  ) !== undefined;

/** Reads the entries of a constant table, and finds their perfect hash. */
export function readConstant(
  source: Source,
  tree: Tree,
  plan: TablePlan,
): ConstantPlan | undefined {
  const objection = objectionTo(plan);
  if (objection) return source.report(tree, objection);
  const written = writtenEntries(source, tree, plan);
  if (!written) return undefined;
  if (written.length > LIMITS.constantEntries) {
    return source.report(
      tree,
      `the limit for a constant table is ${spelled(LIMITS.constantEntries)} entries. Load a snapshot instead.`,
    );
  }
  const { kind } = plan.key;
  const toolkit = evaluate<Toolkit>(toolkitFor(plan));
  const seen = new Map<string, Tree>();
  const entries = written.flatMap((entry) => {
    const key = readValue(source, entry.key, plan.key);
    const value = plan.value && entry.value && readValue(source, entry.value, plan.value);
    if (key === REFUSED) return [];
    const identified = toolkit.identify(key);
    const first = seen.get(identified);
    if (first)
      source.report(
        entry.key,
        `duplicate key: ${describe(entry.key)} is the same as ${describe(first)} on line ${source.lineOf(first)}. Remove one.`,
      );
    else seen.set(identified, entry.key);
    // As in a native Map, a key of −0 is kept as +0.
    return { key: key === 0 && !keepsSign(plan.key) ? 0 : key, value };
  });
  if (source.failed) return undefined;

  const keys = entries.map(({ key }) => key);
  const sampled =
    kind === "string" ? hashOverCharacters(toolkit, keys.map(toolkit.textOf)) : undefined;
  return {
    keys,
    values: entries.map(({ value }) => value),
    lookup: sampled ?? hashOverWords(toolkit, keys),
  };
}
