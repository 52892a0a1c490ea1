import { type Code, code, join, nothing } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Needs } from "../core.ts";
import type { Mount } from "../rider.ts";
import type { RowTable } from "../row-table.ts";

const REASON = code`"size" | "weight" | "expired"`;

/** An entry leaves for more reasons than one only where something rides along. */
export const givesReasons = ({ riders = [] }: Pick<Needs, "riders">): boolean => riders.length > 0;

const reported = (key: Code, value: Code | undefined, hasReason: boolean): Code =>
  join([
    value ? code`value: ${value}, key: ${key}` : code`element: ${key}`,
    hasReason && code`reason: ${REASON}`,
  ]);

/** What `onEvict` is called with. */
export const evictionListener = (key: Code, value: Code | undefined, hasReason: boolean): Code =>
  code`((${reported(key, value, hasReason)}) => void)`;

/** For a change that may evict many entries, which are reported once all have gone. */
export function evictions({
  needs,
  key,
  value,
}: RowTable): Pick<Mount, "drop" | "report"> & { members: Members } {
  if (!needs.reportsEvictions)
    return { members: [], drop: (row) => code`this.remove(${row});`, report: nothing };
  const hasReason = givesReasons(needs);
  return {
    drop: (row, reason) => code`this.drop(${join([row, hasReason && literal(reason)])});`,
    report: code`this.report();`,
    members: [
      {
        docs: "The evictions that `onEvict` has yet to hear of.",
        name: "unreported",
        type: code`[${reported(key.type, value?.type, hasReason)}][]`,
        initial: code`[]`,
      },
      {
        name: "drop",
        parameters: { row: NUMBER, ...(hasReason && { reason: REASON }) },
        returns: VOID,
        body: code`
          try {
            if (this.onEvict !== undefined)
              this.unreported.push([${join([value && code`this.valueAt(row)`, code`this.keyAt(row)`, hasReason && code`reason`])}]);
          } finally {
            this.remove(row);
          }`,
      },
      {
        name: "report",
        returns: VOID,
        body: code`
          const { onEvict, unreported } = this;
          if (unreported.length > 0 && onEvict !== undefined) ${runtime("tables/reports", "reportAll")}(unreported.splice(0), onEvict);`,
      },
    ],
  };
}
