import type { ContainerPlan } from "../../../templates/plan.ts";
import type { Subject } from "../subject.ts";
import { arrayOperations } from "./arrays.ts";
import { commonOperations } from "./common.ts";
import type { Operation } from "./operation.ts";
import { setReads, setWrites } from "./sets.ts";
import { sliceOperations } from "./slices.ts";
import {
  cacheOperations,
  internerOperations,
  mapReads,
  mapWrites,
  multimapOperations,
  multisetOperations,
  tableReads,
  tableWrites,
  uniqueKeyWrites,
} from "./tables.ts";

function operationsOfKind(plan: ContainerPlan): readonly Operation[] {
  if (plan.kind === "array") return [...arrayOperations(plan), ...commonOperations];
  const reads = [
    ...tableReads,
    ...(plan.kind === "set" ? setReads : plan.kind === "map" ? mapReads : []),
    ...(plan.slices ? sliceOperations(plan) : []),
  ];
  if (plan.constant) return reads;
  const writes = {
    set: [...uniqueKeyWrites, ...setWrites],
    map: [...uniqueKeyWrites, ...mapWrites],
    interner: internerOperations,
    multiset: multisetOperations,
    multimap: multimapOperations,
  }[plan.kind];
  return [
    ...reads,
    ...tableWrites(plan),
    ...writes,
    ...(plan.evict ? cacheOperations : []),
    ...commonOperations,
  ];
}

export const operationsFor = ({ plan, only }: Subject): Operation[] =>
  operationsOfKind(plan).filter(
    ({ uses, appliesTo }) =>
      (appliesTo?.(plan) ?? true) && uses.every((member) => only?.includes(member) ?? true),
  );
