import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { strictMatch } from "../../types/leaf.ts";
import { containerClass } from "../common.ts";
import { pairConstructor } from "./construction.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, housekeeping } from "./housekeeping.ts";
import { pairIteration } from "./iteration.ts";
import { get, getInto, getOrThrow, has } from "./lookups.ts";
import { mapWrites } from "./map-writes.ts";
import { withPlainOverloads } from "./overloads.ts";
import { type MapContext, TABLE } from "./context.ts";
import type { TableStorage } from "./table-storage.ts";

export function mapClass(context: MapContext, storage: TableStorage): ClassDefinition {
  const { walk } = context.core;
  return containerClass(
    context,
    "A map with the API of `Map`.",
    withPlainOverloads(context, [
      pairConstructor(context, code`set`),
      getter("size", "The number of entries.", NUMBER, code`${TABLE}.size`),
      has(context),
      get(context),
      getOrThrow(context),
      getInto(context),
      mapWrites(context),
      storage.callbackWrites(context),
      deleteKey(context, "Removes the entry for `key`, and tells whether there was one."),
      pairIteration(context, walk),
      cursor(context, walk),
      equals(
        context,
        "Whether `other` has the same keys with the same values, in any order.",
        (own, found) =>
          context.value.primitive && context.value.match === strictMatch
            ? code`if (${own.readValue} !== ${found.readValue}) return false;`
            : code`if (!(${context.value.match(own.value, found.value)})) return false;`,
      ),
      storage.members(context),
      housekeeping(context),
    ]),
  );
}
