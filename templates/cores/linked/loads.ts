import { type Code, code, join, nothing } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { instance, NUMBER, THIS, VOID } from "../../code/members.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { counted, probeParameters } from "../../shape/parts.ts";
import type { Needs } from "../core.ts";
import type { RowTable } from "../row-table.ts";

/** A load knows its key as an array of the parts that count. */
export const loadKeyType = (key: Shape): Code =>
  code`[${join(Object.values(probeParameters(key, "key")))}]`;

export const loadKey = (key: Shape, parts: Parts): Code => code`[${join(counted(key, parts))}]`;

const partsIn = ({ parts }: Shape, array: Code): Parts =>
  parts.map((part) =>
    part.ignored
      ? part.blank
      : code`${array}[${parts.filter((each) => !each.ignored).indexOf(part)}]`,
  );

/** A change to a key wins over its load. It comes first in the change, since it may run the user's identity. */
export const supersede = (table: Code, key: Shape, parts: Parts): Code =>
  code`if (${table}.loads.byHash.size > 0) ${table}.loads.supersede(${loadKey(key, parts)});`;

export const supersedeAt = ({ fetch }: Needs, table: Code, row: Code): Code =>
  fetch ? code`${table}.supersedeAt(${row});` : nothing;

export const hasRefreshes = ({ fetch, ttl }: Needs): boolean => fetch === true && ttl !== undefined;

/** For an entry that leaves or is overwritten. */
export const endRefresh = (needs: Needs, table: Code, row: Code): Code | false =>
  hasRefreshes(needs) && code`${table}.refreshes.end(${row});`;

/** It comes last in a change, since a signal's listeners are the user's code. */
export const abortRefreshes = (needs: Needs, table: Code): Code | false =>
  hasRefreshes(needs) && code`${table}.refreshes.abortEnded();`;

export function loadMembers({ needs, key, keyHash, entry }: RowTable): Members {
  if (!needs.fetch) return undefined;
  const type = code`${runtime("loads/loads", "Loads")}<${loadKeyType(key)}>`;
  const [left, right] = [partsIn(key, code`left`), partsIn(key, code`right`)];
  return [
    {
      name: "loads",
      type,
      isTypeObvious: true,
      initial: code`new ${type}(
        (key) => ${keyHash.of(partsIn(key, code`key`))},
        (left, right) => ${key.match(left, right)},
      )`,
    },
    hasRefreshes(needs) && instance("refreshes", runtime("loads/refreshes", "Refreshes")),
    {
      name: "supersedeAt",
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`${[supersede(THIS, key, entry(THIS, ROW).key), endRefresh(needs, THIS, ROW)]}`,
    },
  ];
}
