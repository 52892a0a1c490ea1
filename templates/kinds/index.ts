import type { ContainerPlan, TablePlan } from "../plan/index.ts";
import { array } from "./array/index.ts";
import { interner } from "./interner/index.ts";
import type { BuiltTable, KindFacts, TableKind } from "./kind.ts";
import { multimap } from "./multi/multimap.ts";
import { multiset } from "./multi/multiset.ts";
import { map } from "./table/map.ts";
import { set } from "./table/set.ts";
import type { TableStorage } from "./table/table-storage.ts";
import { type Usage } from "./table/usage.ts";

const TABLE_KINDS: Readonly<Record<TablePlan["kind"], TableKind>> = {
  set,
  map,
  multiset,
  multimap,
  interner,
};

export const KINDS: Readonly<Record<ContainerPlan["kind"], KindFacts>> = { array, ...TABLE_KINDS };

export const buildTable = (plan: TablePlan, storage: TableStorage, usage: Usage): BuiltTable =>
  TABLE_KINDS[plan.kind].build(plan, storage, usage);

export const buildArray = array.build;
