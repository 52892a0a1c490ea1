import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { strictMatch } from "../../types/leaf.ts";
import { containerClass } from "../common.ts";
import { pairConstructor } from "./construction.ts";
import { cursor } from "./cursor.ts";
import { deleteKey, equals, housekeeping } from "./housekeeping.ts";
import { pairIteration, tourOf } from "./iteration.ts";
import { get, getInto, getOrThrow, has } from "./lookups.ts";
import { mapWrites } from "./map-writes.ts";
import { withPlainOverloads } from "./overloads.ts";
import { type MapParts, TABLE } from "./table-parts.ts";
import type { TableStorage } from "./table-storage.ts";

export function mapClass(parts: MapParts, storage: TableStorage): ClassDefinition {
  const { walking } = parts.core;
  return containerClass(
    parts,
    "A map with the API of `Map`.",
    withPlainOverloads(parts, [
      pairConstructor(parts, code`set`),
      getter("size", "The number of entries.", NUMBER, code`${TABLE}.size`),
      has(parts),
      get(parts),
      getOrThrow(parts),
      getInto(parts),
      mapWrites(parts),
      storage.callbackWrites(parts),
      deleteKey(parts, "Removes the entry for `key`, and tells whether there was one."),
      pairIteration(parts, tourOf(walking)),
      cursor(parts, walking),
      equals(
        parts,
        "Whether `other` has the same keys with the same values, in any order.",
        (own, found) =>
          parts.value.primitive && parts.value.match === strictMatch
            ? code`if (${own.readValue} !== ${found.readValue}) return false;`
            : code`if (!(${parts.value.match(own.value, found.value)})) return false;`,
      ),
      storage.members(parts),
      housekeeping(parts),
    ]),
  );
}
