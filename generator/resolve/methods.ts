import { KINDS } from "../../templates/kinds/index.ts";
import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { isTable } from "../../templates/plan-queries.ts";
import type { ContainerPlan } from "../../templates/plan.ts";
import { readList, readText } from "../load/read.ts";
import type { Source } from "../load/source.ts";
import { suggest } from "../load/suggest.ts";
import { shown, type Tree } from "../load/tree.ts";

/** The key that brings each member that a kind does not have by itself. */
const BROUGHT_BY: readonly (readonly [RegExp, string])[] = [
  [/^(to|from)Bytes$/, "snapshot: true"],
  [/^fromJSON$/, "json: true"],
  [/^(has|get|idOf|add|set|addTo|intern)Slice$/, "slices: true"],
  [/^(onEvict|peek)$/, "evict: least-recently-used"],
  [/^(handle|attach|partition)$/, "storage: shared"],
  [/^(open|destroy|writer|(has|get|add|set)Many)$/, "storage: redis"],
  [
    /^(first|last|popFirst|popLast|floor|ceiling|lower|higher|rank|(count|delete)?[rR]ange)$/,
    "order: sorted",
  ],
  [/^(push|pop|resize)$/, "size: runtime"],
];

function adviceOn(name: string, plan: ContainerPlan, known: readonly string[]): string {
  if (/Symbol\.(async)?iterator/i.test(name)) return 'Write "iterator".';
  const key = BROUGHT_BY.find(([names]) => names.test(name))?.[1];
  const isThere =
    key !== undefined &&
    Boolean(Reflect.get(plan, key.replace(/:.*/, ""))) &&
    !/^(storage|order)/.test(key);
  const isBeyondKind = key === "order: sorted" && !KINDS[plan.kind].options.includes("order");
  const isForArrays = key === "size: runtime";
  return key === undefined || isThere || isBeyondKind || (isForArrays && isTable(plan))
    ? suggest(
        name,
        known.filter((each) => !CONSTRUCTORS.includes(each)),
      )
    : `It comes with "${key}". Add that, or remove the name.`;
}

/** Reads `methods`. The names are checked only if `plan` is sound, since a template takes no other. */
export function readMethods(
  source: Source,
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
    else if (known && !known.includes(name))
      source.report(
        item,
        `this ${plan.kind} has no member ${shown(name)}. ${adviceOn(name, plan, known)}`,
      );
    seen.add(name);
  }
  return [...seen].filter((name) => !CONSTRUCTORS.includes(name));
}
