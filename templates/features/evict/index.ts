import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { getter } from "../../code/members.ts";
import { evictionListener } from "../../cores/linked/index.ts";
import { exchange } from "../../kinds/common.ts";
import { swap } from "../../kinds/table/housekeeping.ts";
import { returnValue } from "../../kinds/table/lookups.ts";
import { TABLE, type TableParts, type ValueParts } from "../../kinds/table/table-parts.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { restore } from "../../types/unknown.ts";

/** What a cache has beyond a set or a map. The evicting itself is its core's. */
export function cacheMembers(parts: TableParts & Partial<ValueParts>): Members {
  const { name, key, value, soughtKey } = parts;
  const type = code`${evictionListener(key.api.result, value?.api.result)} | undefined`;
  const plainSwap = swap(parts);
  return [
    getter(
      "onEvict",
      "Called for each eviction, after the write that caused it has taken effect.",
      type,
      parts.typeParameters.length > 0 || parts.plan.readonly
        ? code`${restore}<${type}>(${TABLE}.onEvict)`
        : code`${TABLE}.onEvict`,
    ),
    {
      name: "onEvict",
      is: ["set"],
      parameters: { callback: type },
      body: code`
        if (callback !== undefined) ${requireFunction(name)}
        ${TABLE}.onEvict = callback;`,
    },
    value && {
      docs: "The value stored under `key`, if there is one. It does not count as a use.",
      name: "peek",
      parameters: soughtKey,
      returns: code`${value.api.result} | undefined`,
      body: parts.look(code`return undefined;`, (found) =>
        returnValue({ ...found, use: undefined }),
      ),
    },
    {
      ...plainSwap,
      docs: `${plainSwap.docs} Each keeps its \`onEvict\`.`,
      body: code`${[plainSwap.body, exchange(code`#table.onEvict`)]}`,
    },
  ];
}
