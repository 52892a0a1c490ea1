import { type Code, code, join, nothing } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { instance, NUMBER, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Needs } from "../core.ts";
import type { Mount } from "../rider.ts";
import type { RowTable } from "../row-table.ts";

const REASON = code`"size" | "weight" | "expired"`;

/** An entry leaves for more reasons than one only where something rides along. */
export const givesReasons = ({ riders = [] }: Pick<Needs, "riders">): boolean => riders.length > 0;

/** What `onEvict` is called with. */
export const evictionListener = (key: Code, value: Code | undefined, hasReason: boolean): Code =>
  code`((${join([value ? code`value: ${value}, key: ${key}` : code`element: ${key}`, hasReason && code`reason: ${REASON}`])}) => void)`;

/** For a change that may evict many entries, which are reported once all have gone. */
export function evictions({
  needs,
  value,
}: RowTable): Pick<Mount, "drop" | "report"> & { members: Members } {
  if (!needs.reportsEvictions)
    return { members: [], drop: (row) => code`this.remove(${row});`, report: nothing };
  const hasReason = givesReasons(needs);
  return {
    drop: (row, reason) => code`this.drop(${join([row, hasReason && literal(reason)])});`,
    report: code`this.reports.send();`,
    members: [
      instance("reports", runtime("tables/reports", "Reports")),
      {
        name: "drop",
        parameters: { row: NUMBER, ...(hasReason && { reason: REASON }) },
        returns: VOID,
        body: code`
          try {
            if (this.onEvict !== undefined)
              this.reports.add(${join([code`this.onEvict`, value && code`this.valueAt(row)`, code`this.keyAt(row)`, hasReason && code`reason`])});
          } finally {
            this.remove(row);
          }`,
      },
    ],
  };
}
