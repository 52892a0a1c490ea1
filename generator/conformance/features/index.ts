import { isSorted, isTable } from "../../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../../templates/plan/index.ts";
import { holdsNumbers } from "../operations/tables.ts";
import type { Model } from "../reference/keyed-list.ts";
import type { FeatureCheck } from "./check.ts";
import { cacheOperations } from "./evict/operations.ts";
import { fetchCheck } from "./fetch/check.ts";
import { jsonOperations } from "./json/operations.ts";
import { sliceOperations } from "./slices/operations.ts";
import { snapshotOperations } from "./snapshot/operations.ts";
import { sorted } from "./sorted/model.ts";
import { sortedReads, sortedWrites } from "./sorted/operations.ts";
import { expiryCheck } from "./ttl/check.ts";
import { weightCheck } from "./weight/check.ts";

const CHECKS: readonly FeatureCheck[] = [
  {
    isOn: (plan) => plan.slices,
    reads: (plan, { adder, lookups = [] }) =>
      isTable(plan) ? sliceOperations(plan, lookups, adder) : [],
    writes: (plan, { adder }) =>
      isTable(plan)
        ? sliceOperations(plan, [adder, ...(holdsNumbers(plan) ? ["addTo"] : [])], adder)
        : [],
  },
  { isOn: (plan) => plan.evict, writes: () => cacheOperations },
  weightCheck,
  expiryCheck,
  fetchCheck,
  {
    isOn: isSorted,
    model: sorted,
    reads: () => sortedReads,
    writes: (_, { adder }) => sortedWrites(adder),
  },
  { isOn: (plan) => plan.json, writes: () => jsonOperations },
  { isOn: (plan) => plan.snapshot, writes: () => snapshotOperations },
];

export const checksFor = (plan: ContainerPlan): FeatureCheck[] =>
  CHECKS.filter(({ isOn }) => isOn(plan));

const models = new Map<Model, Map<FeatureCheck, Model>>();

/** The same class each time, since a container is told from other objects by its class. */
export const modelFor = (Plain: Model, plan: ContainerPlan): Model =>
  checksFor(plan).reduce((Base, check) => {
    const known = models.get(Base) ?? new Map<FeatureCheck, Model>();
    const Extended = known.get(check) ?? check.model?.(Base) ?? Base;
    models.set(Base, known.set(check, Extended));
    return Extended;
  }, Plain);
