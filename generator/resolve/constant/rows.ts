import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import type { Positioned } from "../../load/source.ts";
import type { Pair, Scalar, Tree } from "../../load/tree.ts";
import { fieldsOf } from "./columns.ts";
import type { EntryTree } from "./parse-context.ts";

/** A key or a value, from what a row has for each of its fields. */
export function assembled(
  type: TypePlan,
  { offset }: Positioned,
  cells: readonly (Tree | undefined)[],
): Tree {
  const blank: Scalar = { kind: "scalar", text: "", quoted: false, offset };
  if (type.kind !== "struct") return cells[0] ?? blank;
  const pairs: Pair[] = [];
  type.fields.forEach(
    ({ name }, at) =>
      cells[at] &&
      pairs.push({ key: { kind: "scalar", text: name, quoted: false, offset }, value: cells[at] }),
  );
  return { kind: "mapping", offset, pairs };
}

export const keyWidth = ({ key }: TablePlan): number => fieldsOf(key, "key").length;

export const entryOfRow = (
  plan: TablePlan,
  row: Positioned,
  cells: readonly (Tree | undefined)[],
): EntryTree => ({
  key: assembled(plan.key, row, cells),
  value: plan.value && assembled(plan.value, row, cells.slice(keyWidth(plan))),
});
