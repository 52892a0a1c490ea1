import { KINDS } from "../../templates/kinds/index.ts";
import {
  countedChildrenOf,
  findType,
  findTypeIn,
  hasUserIdentity,
  isReference,
  isTable,
  isVariableWidth,
  numericItemsOf,
  typesOf,
} from "../../templates/plan-queries.ts";
import type { ContainerPlan, TablePlan } from "../../templates/plan.ts";
import type { Keyed } from "../load/read.ts";
import type { Source } from "../load/source.ts";
import type { Pair } from "../load/tree.ts";
import { ambiguityInJson } from "./json.ts";

type Keys = Keyed<
  | "size"
  | "order"
  | "entries"
  | "snapshot"
  | "storage"
  | "hash"
  | "identity"
  | "evict"
  | "slices"
  | "json"
>;
type Refuse = (pair: Pair | undefined, message: string) => void;

/** Refuses the options that cannot work together. */
export function checkOptions(source: Source, plan: ContainerPlan, keys: Keys): void {
  const refuse: Refuse = (pair, message) => {
    const place = pair ?? keys.storage;
    if (place) source.report(place.value, message);
  };
  const reference = findTypeIn(plan, isReference);
  if (plan.snapshot && reference) {
    refuse(
      keys.snapshot,
      `a snapshot stores values, and "${reference.kind}" is held by reference. Describe the data with by-value types, or remove "snapshot".`,
    );
  }
  if (plan.json) checkJson(plan, keys, refuse);
  if (isTable(plan) && plan.order === "sorted") return checkSorted(plan, keys, refuse);
  if (isTable(plan)) checkTable(plan, keys, refuse);
  if (keys.entries) {
    if (keys.size)
      refuse(keys.size, 'a constant table has the size of its entries. Remove "size".');
    if (plan.snapshot)
      refuse(
        keys.snapshot,
        'a constant table never changes, so it has nothing to save. Remove "snapshot".',
      );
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

function checkJson(plan: ContainerPlan, keys: Keys, refuse: Refuse): void {
  const reference = findTypeIn(plan, isReference);
  const objection = keys.entries
    ? 'a constant table has no class to give "fromJSON" to. Remove "json".'
    : plan.storage !== "local"
      ? `"json" is for local containers, and this one has storage "${plan.storage}". Open the JSON with a local one, and copy it over.`
      : reference
        ? `"json" needs by-value types, and "${reference.kind}" is held by reference. Describe the data, or remove "json".`
        : typesOf(plan).flatMap((type) => ambiguityInJson(type) ?? [])[0];
  if (objection) refuse(keys.json, objection);
}

function checkTable(plan: TablePlan, keys: Keys, refuse: Refuse): void {
  const { storage } = plan;
  if (plan.key.hash?.kind === "direct" && storage === "shared") {
    refuse(
      keys.hash,
      'hash "direct" takes its memory at the first insert, and storage "shared" has one buffer from the start. Remove "hash".',
    );
  }
  if (
    plan.slices &&
    plan.key.kind !== "string" &&
    plan.key.kind !== "bytes" &&
    !(numericItemsOf(plan.key) && "item" in plan.key)
  ) {
    refuse(
      keys.slices,
      `"slices" needs a key that is a string or bytes, or a list or an array of numbers, and this is ${plan.key.kind}. Remove "slices".`,
    );
  } else if (plan.slices && storage === "redis") {
    refuse(
      keys.slices,
      'with storage "redis" every lookup sends its key, so a slice would save nothing. Remove "slices".',
    );
  }
  if (!plan.evict) return;
  if (keys.entries)
    refuse(keys.evict, 'a constant table never changes, so it evicts nothing. Remove "evict".');
  else if (storage !== "local")
    refuse(
      keys.evict,
      `"evict" needs insertion order, which storage "${storage}" does not keep. Remove one of them.`,
    );
  else if (plan.order === "any")
    refuse(
      keys.evict,
      '"evict" removes the first entry, so it needs insertion order. Remove "order".',
    );
  else if (!plan.capacity)
    refuse(
      keys.size ?? keys.evict,
      '"evict" needs a "size" of 1 or more, or "runtime", at which to start evicting. Give one.',
    );
}

const NOT_WHEN_SORTED = {
  size: "a tree takes a node whenever one fills, so it has no fixed capacity",
  evict: 'eviction goes by age or use. Call "popFirst" or "popLast" to keep a size',
  slices: "a slice is found by its hash, and a tree hashes nothing",
  entries: "a constant table keeps the order in which its entries are written",
  hash: "a tree compares keys and hashes nothing",
} as const;

function checkSorted(plan: TablePlan, keys: Keys, refuse: Refuse): void {
  for (const [key, reason] of Object.entries(NOT_WHEN_SORTED)) {
    const pair = keys[key as keyof typeof NOT_WHEN_SORTED];
    if (pair && (key !== "slices" || plan.slices))
      refuse(pair, `"order: sorted" takes no "${key}": ${reason}. Remove one of them.`);
  }
  if (plan.storage !== "local")
    refuse(
      keys.order,
      `storage "${plan.storage}" spreads keys by their hash, so it cannot keep them sorted. Remove "order" or "storage".`,
    );
  const cause = findType(
    plan.key,
    (type) => type.identity?.kind === "equals" || (isReference(type) && !hasUserIdentity(type)),
    countedChildrenOf,
  );
  if (cause)
    refuse(
      keys.order,
      `"order: sorted" needs a key that has an order, and ${cause.identity?.kind === "equals" ? 'identity "equals"' : `"${cause.kind}"`} has none. Give it a "canonical" identity.`,
    );
}

function checkShared(plan: ContainerPlan, keys: Keys, refuse: Refuse): void {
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
  if (plan.snapshot)
    refuse(
      keys.snapshot,
      'with storage "redis" the server keeps the snapshots. Remove "snapshot".',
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
