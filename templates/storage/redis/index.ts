import {
  countedChildrenOf,
  findType,
  findTypeIn,
  isReference,
  isTable,
} from "../../plan/queries.ts";
import { checkOrder, localFeatures, MANY_WRITERS } from "../many-writers.ts";
import type { StorageFacts } from "../storage.ts";
import { redisArrayClass } from "./array.ts";
import { redisMapClass } from "./map.ts";
import { redisSetClass } from "./set.ts";

export const redis: StorageFacts = {
  ...MANY_WRITERS,
  isRemote: true,
  whyNotHeld: "is in Redis",
  refuses: {
    ...localFeatures("redis"),
    slices:
      'with storage "redis" every lookup sends its key, so a slice would save nothing. Remove "slices".',
    snapshot: 'with storage "redis" the server keeps the snapshots. Remove "snapshot".',
  },
  check(plan, refuse, isWritten) {
    checkOrder(plan, refuse);
    const reference = findTypeIn(plan, isReference);
    if (reference)
      refuse(
        "storage",
        `storage "redis" sends values to a server, and "${reference.kind}" is held by reference. Use by-value types.`,
      );
    if (!isTable(plan)) {
      if (!plan.dimensions)
        refuse(
          "size",
          'storage "redis" needs an array\'s size in the schema, so that every process agrees on it. Give a number.',
        );
      return;
    }
    if (isWritten("size"))
      refuse(
        "size",
        'storage "redis" spreads entries over many nodes, and none of them can enforce a fixed capacity. ' +
          'Remove "size".',
      );
    if (isWritten("hash") && plan.key.hash?.kind !== "auto") {
      refuse("hash", 'with storage "redis" the server does the hashing. Remove "hash".');
    }
    if (findType(plan.key, ({ identity }) => identity?.kind === "equals", countedChildrenOf)) {
      refuse(
        "identity",
        'storage "redis" files a key under its canonical bytes, which identity "equals" does not give. ' +
          'Use "canonical".',
      );
    }
  },
  classOf(plan) {
    if (!isTable(plan)) return redisArrayClass(plan);
    return plan.value ? redisMapClass(plan, plan.value) : redisSetClass(plan);
  },
};
