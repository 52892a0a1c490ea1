import { isSorted, isTable } from "../../templates/plan-queries.ts";
import type { ArrayPlan, ContainerPlan, TablePlan } from "../../templates/plan.ts";
import { arrayOperations } from "./operations/arrays.ts";
import { commonOperations } from "./operations/common.ts";
import type { Operation } from "./operations/operation.ts";
import { setReads, setWrites } from "./operations/sets.ts";
import { sliceOperations } from "./operations/slices.ts";
import { sortedOperations } from "./operations/sorted.ts";
import {
  cacheOperations,
  holdsNumbers,
  internerOperations,
  mapReads,
  mapWrites,
  multimapOperations,
  multisetOperations,
  removals,
  tableReads,
  tableWrites,
  uniqueKeyWrites,
} from "./operations/tables.ts";
import { ReferenceArray } from "./reference/array.ts";
import { ReferenceInterner } from "./reference/interner.ts";
import { ReferenceMap } from "./reference/map.ts";
import { ReferenceMultimap, ReferenceMultiset } from "./reference/multi.ts";
import { ReferenceSet } from "./reference/set.ts";
import { sorted } from "./reference/sorted.ts";
import type { UserCode } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";

/** What the suite knows of a kind. It shares nothing with the templates' table. */
export interface Conformance<Plan> {
  /** The method that the constructor calls for each item. */
  readonly adder: string;
  /** The member that a fixed `size` limits. */
  readonly limited: string;
  /** Whether each call of the adder takes room, and not just that of a new key. */
  readonly repeatsTakeRoom?: boolean;
  model(plan: Plan, user: UserCode, items: readonly unknown[]): object;
  /** All that a constant table of the kind has. */
  reads(plan: Plan): readonly Operation[];
  writes(plan: Plan): readonly Operation[];
}

type Model = new (plan: TablePlan, user: UserCode) => object;

function table(
  Model: Model,
  facts: Partial<Conformance<TablePlan>> & Pick<Conformance<TablePlan>, "adder">,
  own: { reads?: readonly Operation[]; writes: readonly Operation[]; slices?: readonly string[] },
): Conformance<TablePlan> {
  const slices = (plan: TablePlan, methods: readonly string[] = []): Operation[] =>
    plan.slices ? sliceOperations(plan, methods, facts.adder) : [];
  return {
    limited: "size",
    ...facts,
    model(plan, user, items) {
      const model = new (isSorted(plan) ? sorted(Model) : Model)(plan, user);
      for (const item of items)
        invoke(model, facts.adder, ...(plan.value ? (item as unknown[]) : [item]));
      return model;
    },
    reads: (plan) => [
      ...tableReads,
      ...(own.reads ?? []),
      ...slices(plan, ["has", ...(own.slices ?? [])]),
    ],
    writes: (plan) => [
      ...tableWrites(facts.adder),
      ...own.writes,
      ...slices(plan, [facts.adder, ...(holdsNumbers(plan) ? ["addTo"] : [])]),
      ...(plan.evict ? cacheOperations : []),
      ...(isSorted(plan) ? sortedOperations(facts.adder) : []),
    ],
  };
}

const array: Conformance<ArrayPlan> = {
  adder: "push",
  limited: "length",
  model: (plan, user, items) => new ReferenceArray(plan, user, items),
  reads: () => [],
  writes: arrayOperations,
};

const TABLES: Readonly<Record<TablePlan["kind"], Conformance<TablePlan>>> = {
  set: table(
    ReferenceSet,
    { adder: "add" },
    { reads: setReads, writes: [...removals, ...uniqueKeyWrites, ...setWrites] },
  ),
  map: table(
    ReferenceMap,
    { adder: "set" },
    { reads: mapReads, writes: [...removals, ...uniqueKeyWrites, ...mapWrites], slices: ["get"] },
  ),
  multiset: table(
    ReferenceMultiset,
    { adder: "add", limited: "keyCount" },
    { writes: [...removals, ...multisetOperations] },
  ),
  multimap: table(
    ReferenceMultimap,
    { adder: "add", repeatsTakeRoom: true },
    { writes: [...removals, ...multimapOperations] },
  ),
  interner: table(
    ReferenceInterner,
    { adder: "intern" },
    { writes: internerOperations, slices: ["idOf"] },
  ),
};

export const conformanceOf = <Plan extends ContainerPlan>(plan: Plan): Conformance<Plan> =>
  (isTable(plan) ? TABLES[plan.kind] : array) as Conformance<Plan>;

/** The model of a container that was constructed with `items`. */
export function referenceFor(
  plan: ContainerPlan,
  user: UserCode,
  items: readonly unknown[],
  size?: number,
): object {
  const sized = isTable(plan) && plan.capacity === "runtime" ? { ...plan, capacity: size } : plan;
  return conformanceOf(sized).model(sized, user, items);
}

export function operationsFor({ plan, only }: Subject): Operation[] {
  const { reads, writes } = conformanceOf(plan);
  const all =
    isTable(plan) && plan.constant
      ? reads(plan)
      : [...reads(plan), ...writes(plan), ...commonOperations];
  return all.filter(
    ({ uses, appliesTo }) =>
      !(isSorted(plan) && uses.includes("stats")) &&
      (appliesTo?.(plan) ?? true) &&
      uses.every((name) => name === "constructor" || (only?.includes(name) ?? true)),
  );
}
