import { readOnlyClass } from "../../classes.ts";
import { packedCore } from "../../cores/packed/index.ts";
import { isByteString, isSorted, isTable } from "../../plan/queries.ts";
import { checkReadOnly, readOnlyFeatures } from "../read-only.ts";
import type { StorageFacts } from "../storage.ts";
import { packedMembers } from "./members.ts";

export const packed: StorageFacts = {
  kinds: ["set", "map", "multimap", "interner"],
  order: "insertion",
  isReadOnly: true,
  hasImage: true,
  whyNotHeld: "is a packed table, which only `open` makes",
  refuses: {
    ...readOnlyFeatures("a packed table"),
    json: 'a packed table is made by "pack", which takes any entries. Remove "json".',
    snapshot: 'a packed table is stored already, as its image. Remove "snapshot".',
  },
  check: checkReadOnly(
    "a packed table",
    'an image must open in every later version of your program, and your "canonical" or "equals" may change.',
  ),
  classOf(plan) {
    if (!isTable(plan)) throw new TypeError(`${plan.name} is no table.`);
    // A bound is compared field by field, and has no spans.
    const hasArena = !isSorted(plan) || isByteString(plan.key);
    return readOnlyClass(plan, { core: packedCore, members: packedMembers, hasArena });
  },
};
