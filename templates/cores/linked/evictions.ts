import { type Code, code, join } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { instance, NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { CacheSettings } from "../../plan/index.ts";
import type { Needs } from "../core.ts";
import type { RowTable } from "../row-table.ts";
import { abortRefreshes } from "./loads.ts";

const REASONS = ["size", "weight", "expired"] as const;
const REASON = join(REASONS.map(literal), " | ");

/** Whether an entry can leave for more reasons than one, so that `onEvict` is told which. */
export const givesReasons = ({ ttl, weight }: CacheSettings): boolean =>
  ttl !== undefined || weight !== undefined;

/** The type of `onEvict`. */
export function evictionListener(cache: CacheSettings, key: Code, value: Code | undefined): Code {
  const entry = value ? code`value: ${value}, key: ${key}` : code`element: ${key}`;
  return code`((${join([entry, givesReasons(cache) && code`reason: ${REASON}`])}) => void) | undefined`;
}

/** Removes an entry, of which `report` will tell the listener. */
export const drop = (needs: Needs, row: Code, reason: (typeof REASONS)[number]): Code =>
  needs.reportsEvictions
    ? code`this.drop(${join([row, givesReasons(needs) && literal(reason)])});`
    : code`this.remove(${row});`;

/** It comes last in a change, since it runs the user's code. */
export const report = (needs: Needs): Code =>
  code`${[abortRefreshes(needs, THIS), needs.reportsEvictions && code`this.reports.send();`]}`;

/** For a change that may evict many entries, which are reported once all have gone. */
export function evictionMembers({ needs, value }: RowTable): Members {
  const hasReason = givesReasons(needs);
  const event = [
    value && code`this.valueAt(row)`,
    code`this.keyAt(row)`,
    hasReason && code`reason`,
  ];
  return (
    needs.reportsEvictions && [
      instance("reports", runtime("tables/reports", "Reports")),
      {
        name: "drop",
        parameters: { row: NUMBER, ...(hasReason && { reason: REASON }) },
        returns: VOID,
        body: code`
          try {
            if (this.onEvict !== undefined) this.reports.add(this.onEvict, ${join(event)});
          } finally {
            this.remove(row);
          }`,
      },
    ]
  );
}
