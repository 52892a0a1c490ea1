import { KINDS } from "../../templates/kinds/index.ts";
import {
  countedChildrenOf,
  findType,
  findTypeIn,
  isReference,
  isTable,
  isVariableWidth,
} from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import type { Keyed } from "../load/read.ts";
import type { Source } from "../load/source.ts";
import type { Pair } from "../load/tree.ts";
import { checkFeatures } from "./features.ts";

type Keys = Keyed<"size" | "order" | "entries" | "storage" | "hash" | "identity">;
type Refuse = (pair: Pair | undefined, message: string) => void;

/** Refuses the options that cannot work together. */
export function checkOptions(source: Source, plan: ContainerPlan, keys: Keys): void {
  const refuse: Refuse = (pair, message) => {
    const place = pair ?? keys.storage;
    if (place) source.report(place.value, message);
  };
  // A storage that must go need not be put right.
  if (!checkFeatures(source, plan, keys)) return;
  if (keys.entries) {
    if (keys.size)
      refuse(keys.size, 'a constant table has the size of its entries. Remove "size".');
    if (plan.storage !== "local")
      refuse(
        keys.storage,
        'a constant table is part of the module, which every thread and process has. Remove "storage".',
      );
  } else if (plan.storage !== "local") {
    if (!KINDS[plan.kind].storages.includes(plan.storage)) {
      refuse(
        keys.storage,
        `storage "${plan.storage}" is for arrays, sets and maps. Use a map, or remove "storage".`,
      );
    } else if (isTable(plan) && plan.order === "insertion") {
      refuse(
        keys.order,
        `storage "${plan.storage}" keeps no insertion order, since all writers would have to queue for it. Use "order: any".`,
      );
    }
    (plan.storage === "shared" ? checkShared : checkRedis)(plan, keys, refuse);
  }
}

function checkShared(plan: ContainerPlan, keys: Keys, refuse: Refuse): void {
  if (isTable(plan) && plan.key.hash?.kind === "direct") {
    refuse(
      keys.hash,
      'hash "direct" takes its memory at the first insert, and storage "shared" has one buffer from the start. Remove "hash".',
    );
  }
  if (!isTable(plan) ? !plan.dimensions : typeof plan.capacity !== "number") {
    refuse(
      keys.size,
      'storage "shared" allocates its buffer once, so it needs a numeric "size". Give one.',
    );
  }
  const variable = findTypeIn(plan, isVariableWidth);
  if (variable) {
    refuse(
      keys.storage,
      `storage "shared" needs fixed-width types, and "${variable.kind}" is not one. Use { string: N }, { bytes: N } or { array: T, size: N }.`,
    );
  }
}

function checkRedis(plan: ContainerPlan, keys: Keys, refuse: Refuse): void {
  const reference = findTypeIn(plan, isReference);
  if (reference)
    refuse(
      keys.storage,
      `storage "redis" sends values to a server, and "${reference.kind}" is held by reference. Use by-value types.`,
    );
  if (!isTable(plan)) {
    if (!plan.dimensions)
      refuse(
        keys.size,
        'storage "redis" needs an array\'s size in the schema, so that every process agrees on it. Give a number.',
      );
    return;
  }
  if (keys.size)
    refuse(
      keys.size,
      'storage "redis" spreads entries over many nodes, and none of them can enforce a fixed capacity. Remove "size".',
    );
  if (keys.hash && plan.key.hash?.kind !== "auto") {
    refuse(keys.hash, 'with storage "redis" the server does the hashing. Remove "hash".');
  }
  if (findType(plan.key, ({ identity }) => identity?.kind === "equals", countedChildrenOf)) {
    refuse(
      keys.identity,
      'storage "redis" files a key under its canonical bytes, which identity "equals" does not give. Use "canonical".',
    );
  }
}
