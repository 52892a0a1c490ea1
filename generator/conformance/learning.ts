import fc from "fast-check";
import { findType, isSorted, isTable, lists } from "../../templates/plan/queries.ts";
import type { ContainerPlan, TablePlan } from "../../templates/plan/index.ts";
import { valuesOf } from "./inputs/arbitraries.ts";
import { conformanceOf } from "./kinds.ts";
import { show } from "./outcomes.ts";
import { invoke, type Subject } from "./subject.ts";

/** Whether the table may hash only some places of its strings, and learn which. */
export const mayLearn = (plan: ContainerPlan): plan is TablePlan =>
  isTable(plan) &&
  plan.storage === "local" &&
  !plan.constant &&
  !isSorted(plan) &&
  plan.capacity !== 0 &&
  (plan.key.hash?.kind ?? "auto") === "auto" &&
  findType(plan.key, ({ kind }) => kind === "string") !== undefined;

/** More than a class remembers its places for. */
const INSERTS = 66_000;
const MOST_REMADE_CAPACITY = 1024;

/** Any entry counts as an insert, and a short one is the quickest. */
const shortestOf = (values: readonly unknown[]): unknown =>
  values.reduce((best, value) => (show(value).length < show(best).length ? value : best));

/** Wears out what the class has learned, so that its next table has to learn by itself. */
export async function forgetPlaces(
  { create, user }: Subject,
  plan: TablePlan,
  seed: number,
): Promise<void> {
  const { adder } = conformanceOf(plan);
  const entry = [plan.key, plan.value].flatMap((type) =>
    type ? [shortestOf(fc.sample(valuesOf(type, user), { seed, numRuns: 30 }))] : [],
  );
  const remover = ["clear", "delete"].find((name) => lists(plan, name));
  const scratch = await create([], 1);
  try {
    await create([plan.value ? entry : entry[0]], 1);
  } catch {
    // A cache may refuse the entry for its weight.
    return;
  }
  if (remover !== undefined && lists(plan, adder))
    for (let left = INSERTS; left > 0; left--) {
      invoke(scratch, adder, ...entry);
      invoke(scratch, remover, entry[0]);
    }
  else if (!(Number(plan.capacity) > MOST_REMADE_CAPACITY))
    for (let left = INSERTS; left > 0; left--) void create([plan.value ? entry : entry[0]], 1);
}
