import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { MOST_ENTRIES } from "../../cores/growth.ts";
import { evictionListener } from "../../cores/linked/evictions.ts";
import { requireCount, requireFunction } from "../../helpers/errors.ts";
import { exchange } from "../../kinds/common.ts";
import { TABLE, type TableContext, type ValueContext } from "../../kinds/table/context.ts";
import { swap } from "../../kinds/table/common-members.ts";
import { returnValue } from "../../kinds/table/lookups.ts";
import { lists } from "../../plan/queries.ts";

/** What a cache has beyond a set or a map. The evicting itself is its core's. */
export function cacheMembers(context: TableContext & Partial<ValueContext>): Members {
  const { name, key, value, lookupKey } = context;
  const type = evictionListener(context.plan, key.api.result, value?.api.result);
  const plainSwap = swap(context);
  return [
    {
      docs: "Called for each eviction, after the write that caused it has taken effect.",
      name: "onEvict",
      needs: ["evictions"],
      readsClock: false,
      is: ["get"],
      returns: type,
      body:
        context.typeParameters.length > 0 || context.plan.readonly
          ? code`
            const listener: unknown = ${TABLE}.onEvict;
            return listener as ${type};`
          : code`return ${TABLE}.onEvict;`,
    },
    {
      name: "onEvict",
      needs: ["evictions"],
      readsClock: false,
      is: ["set"],
      parameters: { callback: type },
      body: code`
        if (callback !== undefined) ${requireFunction(name)}
        ${TABLE}.onEvict = callback;`,
    },
    value && {
      docs: "The value stored under `key`, if there is one. It does not count as a use.",
      name: "peek",
      parameters: lookupKey,
      returns: code`${value.api.result} | undefined`,
      body: context.look(code`return undefined;`, (found) =>
        returnValue({ ...found, use: undefined }),
      ),
    },
    context.plan.capacity === "runtime" && {
      docs: "Changes the capacity, and evicts from the front what no longer fits.",
      name: "resize",
      needs: ["resizing"],
      parameters: { size: NUMBER },
      returns: VOID,
      body: code`
        ${requireCount(`${name}: the size`, code`size`, MOST_ENTRIES, 1)}
        ${TABLE}.resize(size);`,
    },
    lists(context.plan, "onEvict") && {
      ...plainSwap,
      replaces: true,
      docs: `${plainSwap.docs} Each keeps its \`onEvict\`.`,
      body: code`${[plainSwap.body, exchange(code`#table.onEvict`)]}`,
    },
  ];
}
