import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { isSorted, isTable } from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import { readList, readText } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { suggest } from "../load/suggest.ts";
import { shown, type Tree } from "../load/tree.ts";
import { keyThatBrings } from "./member-names.ts";

function adviceOn(name: string, plan: ContainerPlan, known: readonly string[]): string {
  if (/Symbol\.(async)?iterator/i.test(name)) return 'Write "iterator".';
  if (name === "all") return 'For the whole class, write "methods: all", with no brackets.';
  if (name === "longestPrefix" && isSorted(plan))
    return 'It needs a key that is a string or bytes, under the identity "value" or "ascii-case-insensitive".';
  const key = keyThatBrings(name, plan);
  if (key !== undefined) return `It comes with "${key}". Add that, or remove the name.`;
  const names = known.filter((each) => !CONSTRUCTORS.includes(each));
  return suggest(name, names, names, Infinity);
}

export const saysAll = (tree: Tree): boolean =>
  tree.kind === "scalar" && tree.text.trim().toLowerCase() === "all";

/** Reads `methods`. The names are checked only if `plan` is sound, since a template takes no other. */
export function readMethods(
  source: SourceText,
  tree: Tree,
  plan: ContainerPlan,
  isSound: boolean,
): string[] | undefined {
  const items = readList(source, tree, '"methods"');
  const isWhole = isSound && !(isTable(plan) && "constant" in plan && plan.constant === undefined);
  const known = isWhole ? memberNamesOf(plan) : undefined;
  const seen = new Set<string>();
  for (const item of items ?? []) {
    const name = readText(source, item, "the name of a member")?.trim();
    if (name === undefined) continue;
    if (seen.has(name)) source.report(item, `"methods" names ${shown(name)} twice. Remove one.`);
    else if (known && !known.includes(name) && name !== "constructor")
      source.report(
        item,
        `this ${plan.kind} has no member ${shown(name)}. ${adviceOn(name, plan, known)}`,
      );
    seen.add(name);
  }
  return [...seen].filter((name) => !CONSTRUCTORS.includes(name));
}
