import { type Code, code, join, nothing } from "../../code/code.ts";
import { ROW } from "../../code/locals.ts";
import { THIS } from "../../code/members.ts";
import { literal, member } from "../../code/text.ts";
import type { Parts } from "../../shape/index.ts";
import type { Needs, Write } from "../core.ts";
import type { Adapter } from "../row-access.ts";
import type { RowTable } from "../row-table.ts";
import { restartLifetime } from "./expiry.ts";
import { abortRefreshes, supersedeAt } from "./loads.ts";

// What reading or writing an entry does to its position and its lifetime.

function onUse({ evict, renew }: Needs, table: Code, row: Code): Code | undefined {
  const steps = [
    evict === "least-recently-used" && code`${table}.use(${row});`,
    renew === true && restartLifetime(table, row),
  ];
  return steps.some(Boolean) ? code`${steps}` : undefined;
}

/** To set an entry is also to use it, so with `renew` its lifetime has started anew already. */
const onSet = ({ ttl, renew }: Needs, table: Code, row: Code): Code | undefined =>
  ttl !== undefined && !renew ? restartLifetime(table, row) : undefined;

/** Inside the table's class: what follows a store, for the kind of write in the variable `write`. */
export function afterStore(needs: Needs): Code {
  const [use, set] = [onUse(needs, THIS, ROW), onSet(needs, THIS, ROW)];
  return code`${[
    use && code`if (write !== "assign") { ${use} }`,
    set && code`if (write === "set") { ${set} }`,
  ]}`;
}

/** How the public methods use and write an entry. With `weight`, every store goes through `put`. */
export const cacheAccess =
  ({ needs, value }: RowTable): Adapter =>
  (found, table, row, sought) => {
    const use = onUse(needs, table, row);
    const put = (entry: Parts, write: Write, method = "put"): Code =>
      code`${table}.${member(method)}(${join([row, ...entry, afterStore(needs) !== nothing && literal(write)])});`;
    const rewrite = (parts: Parts | undefined, write: Write): Code =>
      needs.weight && parts
        ? put(value ? [...found.key, ...parts] : parts, write)
        : code`${[
            supersedeAt(needs, table, row),
            parts && (value ? found.setValue(parts) : found.setKey(parts)),
            write !== "assign" && use,
            write === "set" && onSet(needs, table, row),
            abortRefreshes(needs, table),
          ]}`;
    return {
      ...found,
      use,
      ...(needs.weight && {
        insert: (parts = []) => put([...sought, ...parts], "set"),
        offer: (parts: Parts) => code`
          if (${found.miss}) ${put([...sought, ...parts], "set", "offer")}
          else ${put([...found.key, ...parts], "set", "offer")}`,
      }),
      ...((needs.weight !== undefined || needs.ttl !== undefined || needs.fetch) && { rewrite }),
      ...(needs.fetch && {
        remove: code`${[supersedeAt(needs, table, row), found.remove, abortRefreshes(needs, table)]}`,
      }),
    };
  };
