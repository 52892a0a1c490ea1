import { arrayClass, tableClass } from "../classes.ts";
import type { ContainerPlan, Storage } from "../plan/index.ts";
import { constantOf, isTable } from "../plan/queries.ts";
import { localStorage } from "../kinds/table/table-storage.ts";
import { constant } from "./constant/index.ts";
import { packed } from "./packed/index.ts";
import { redis } from "./redis/index.ts";
import { shared } from "./shared/index.ts";
import type { StorageFacts } from "./storage.ts";

const local: StorageFacts = {
  order: "insertion",
  classOf: (plan) => (isTable(plan) ? tableClass(plan, localStorage) : arrayClass(plan)),
};

export const STORAGES: Readonly<Record<Storage, StorageFacts>> = { local, shared, redis, packed };

/** `hasEntries` is given while they are still to be read. */
export const storageOf = (
  plan: ContainerPlan,
  hasEntries = constantOf(plan) !== undefined,
): StorageFacts =>
  hasEntries && !STORAGES[plan.storage].hasImage ? constant : STORAGES[plan.storage];

export const holdsKind = ({ kinds }: StorageFacts, kind: ContainerPlan["kind"]): boolean =>
  kinds?.includes(kind) ?? true;
