import { code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { strictMatch } from "../../elements/types/leaf.ts";
import { callOn, containerClass } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { pairConstructor } from "./construction.ts";
import {
  keyContext,
  type MapContext,
  type Reader,
  TABLE,
  tableContext,
  type ValueContext,
  valueContext,
} from "./context.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, commonMembers } from "./common-members.ts";
import { pairIteration, pairListings, uniqueContents } from "./iteration.ts";
import { get, getInto, getOrThrow, has } from "./lookups.ts";
import { addTo, mapWrites, setEntry } from "./map-writes.ts";
import type { OwnMembers, TableStorage } from "./table-storage.ts";

export const map: TableKind = {
  takes: ["key", "value"],
  options: ["hash", "order", "entries", "data"],
  takesRuntimeSize: true,
  build(plan, storage, usage) {
    const values = valueContext(plan);
    const context = {
      ...tableContext(keyContext(plan, storage), storage.core, usage, {
        removal: true,
        stored: values.value,
      }),
      ...values,
    };
    return {
      context,
      definition: mapClass(context, writing(context, storage)),
      shapes: [context.key, context.value],
      add: (into, item) => code`${callOn(context, into, "set", code`...${item}`)};`,
      keyed: (access) =>
        [has, get, setEntry, addTo].map((method) => method({ ...context, ...access })),
    };
  },
};

/** Every map reads by these members, whatever its core. */
export function mapClass(context: Reader & ValueContext, own: OwnMembers): ClassDefinition {
  const { walk } = context.core;
  const listings = pairListings(context, walk);
  return containerClass(
    context,
    context.plan.methods
      ? "A map with the members that its schema lists."
      : "A map with the API of `Map`.",
    uniqueContents(context, listings.entries),
    [
      own.construction,
      getter("size", "The number of entries.", NUMBER, code`${TABLE}.size`),
      has(context),
      get(context),
      getOrThrow(context),
      getInto(context),
      own.writes,
      pairIteration(context, walk, listings),
      cursor(context, walk),
      own.rest,
    ],
  );
}

export const deleteEntry = (context: MapContext): Method =>
  deleteKey(context, "Removes the entry for `key`, and tells whether there was one.");

const writing = (context: MapContext, storage: TableStorage): OwnMembers => ({
  construction: pairConstructor(context, "set"),
  writes: [mapWrites(context), storage.callbackWrites(context), deleteEntry(context)],
  rest: [
    equals(
      context,
      "Whether `other` has the same keys with the same values, in any order.",
      (own, found) =>
        context.value.primitive && context.value.match === strictMatch
          ? code`if (${own.readValue} !== ${found.readValue}) return false;`
          : code`if (!(${context.value.match(own.value, found.value)})) return false;`,
    ),
    storage.members(context),
    commonMembers(context),
  ],
});
