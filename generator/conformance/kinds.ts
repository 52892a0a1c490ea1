import { constantOf, isReadOnly, isSorted, isTable } from "../../templates/plan/queries.ts";
import type { ArrayPlan, ContainerPlan, TablePlan } from "../../templates/plan/index.ts";
import { isLarge, isSearch } from "./constants.ts";
import type { Verbs } from "./features/check.ts";
import { checksFor, modelFor } from "./features/index.ts";
import { arrayOperations } from "./operations/arrays.ts";
import { commonOperations, printingOperations } from "./operations/common.ts";
import type { Operation } from "./operations/operation.ts";
import { setReads, setWrites } from "./operations/sets.ts";
import { storageOperations } from "./operations/storages.ts";
import {
  internerReads,
  mapReads,
  mapWrites,
  multimapReads,
  multimapWrites,
  multisetOperations,
  readOnlyCursor,
  removals,
  tableReads,
  tableWrites,
  uniqueKeyWrites,
} from "./operations/tables.ts";
import { ReferenceArray } from "./reference/array.ts";
import { ReferenceInterner } from "./reference/interner.ts";
import type { Model } from "./reference/keyed-list.ts";
import { ReferenceMap } from "./reference/map.ts";
import { ReferenceMultimap, ReferenceMultiset } from "./reference/multi.ts";
import { ReferenceSet } from "./reference/set.ts";
import type { UserCode } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";

/** What the suite knows of a kind. It shares nothing with the templates' table. */
export interface Conformance<Plan> extends Verbs {
  /** The member that a fixed `size` limits. */
  readonly limited: string;
  /** Whether each call of the adder takes room, and not just that of a new key. */
  readonly repeatsTakeRoom?: boolean;
  model(plan: Plan, user: UserCode, items: readonly unknown[]): object;
  /** All that a constant table of the kind has. */
  reads(plan: Plan): readonly Operation[];
  writes(plan: Plan): readonly Operation[];
}

function table(
  Plain: Model,
  facts: Partial<Conformance<TablePlan>> & Verbs,
  own: { reads?: readonly Operation[]; writes: readonly Operation[] },
): Conformance<TablePlan> {
  return {
    limited: "size",
    ...facts,
    model(plan, user, items) {
      const model = new (modelFor(Plain, plan))(plan, user);
      const large = isLarge(plan) ? plan.constant?.entries : undefined;
      const isNumbered = plan.kind === "interner" && isReadOnly(plan);
      if (large)
        invoke(model, "load", large.keys, isNumbered ? [...large.keys.keys()] : large.values);
      for (const [at, item] of (large ? [] : items).entries()) {
        const result = invoke(model, facts.adder, ...(plan.value ? (item as unknown[]) : [item]));
        if (isNumbered && result !== at) throw new RangeError("repeated");
      }
      return model;
    },
    reads: () => [...tableReads, ...(own.reads ?? [])],
    writes: () => [...tableWrites(facts.adder), ...own.writes],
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
    { adder: "add", lookups: ["has"] },
    { reads: setReads, writes: [...removals, ...uniqueKeyWrites, ...setWrites] },
  ),
  map: table(
    ReferenceMap,
    { adder: "set", lookups: ["has", "get"] },
    { reads: mapReads, writes: [...removals, ...uniqueKeyWrites, ...mapWrites] },
  ),
  multiset: table(
    ReferenceMultiset,
    { adder: "add", limited: "keyCount" },
    { writes: [...removals, ...multisetOperations] },
  ),
  multimap: table(
    ReferenceMultimap,
    { adder: "add", repeatsTakeRoom: true },
    { reads: multimapReads, writes: [...removals, ...multimapWrites] },
  ),
  interner: table(
    ReferenceInterner,
    { adder: "intern", lookups: ["has", "idOf"] },
    { reads: internerReads, writes: [] },
  ),
};

export const conformanceOf = <Plan extends ContainerPlan>(plan: Plan): Conformance<Plan> =>
  (isTable(plan) ? TABLES[plan.kind] : array) as Conformance<Plan>;

const largeModels = new WeakMap<ContainerPlan, object>();

/** The model of a container that was constructed with `items`. */
export function referenceFor(
  plan: ContainerPlan,
  user: UserCode,
  items: readonly unknown[],
  size?: number,
): object {
  if (isLarge(plan)) {
    // It never changes, and takes long to fill.
    const model = largeModels.get(plan) ?? conformanceOf(plan).model(plan, user, items);
    largeModels.set(plan, model);
    return model;
  }
  const sized = isTable(plan) && plan.capacity === "runtime" ? { ...plan, capacity: size } : plan;
  return conformanceOf(sized).model(sized, user, items);
}

export function operationsFor({ plan, only }: Subject): Operation[] {
  const kind = conformanceOf(plan);
  const checks = checksFor(plan);
  const reads = [
    ...kind.reads(plan),
    ...checks.flatMap((check) => check.reads?.(plan, kind) ?? []),
  ];
  const others = isReadOnly(plan)
    ? [readOnlyCursor, ...printingOperations, ...(constantOf(plan) ? [] : storageOperations(plan))]
    : [
        ...kind.writes(plan),
        ...commonOperations,
        ...printingOperations,
        ...storageOperations(plan),
        ...checks.flatMap((check) => check.writes(plan, kind)),
      ];
  const all = [...reads, ...others].filter(({ uses }) => !isLarge(plan) || uses.every(isSearch));
  return all.filter(
    ({ uses, appliesTo }) =>
      !(isSorted(plan) && uses.includes("stats")) &&
      (appliesTo?.(plan) ?? true) &&
      uses.every(
        (name) => ["constructor", "open"].includes(name) || (only?.includes(name) ?? true),
      ),
  );
}
