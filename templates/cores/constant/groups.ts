import { type Code, code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { counter, NUMBER } from "../../code/members.ts";
import { runningSums } from "../../runtime/columns/ranks.ts";

// The values of all keys lie end to end, and each key's row says where its own start.

/** `startOf` also takes the row after the last. `pairsBefore` is given where a rank is no row. */
export const groupMembers = (
  pairCount: number,
  startOf: (row: Code) => Code,
  valueAt: Method,
  pairsBefore = startOf(code`rank`),
): Members => [
  { ...counter("pairCount", undefined, pairCount), is: ["readonly"] },
  {
    name: "countAt",
    parameters: { row: NUMBER },
    returns: NUMBER,
    body: code`
      const start = ${startOf(code`row`)};
      return ${startOf(code`row + 1`)} - start;`,
  },
  {
    name: "pairsBefore",
    parameters: { rank: NUMBER },
    returns: NUMBER,
    body: code`return ${pairsBefore};`,
  },
  {
    ...valueAt,
    parameters: { group: NUMBER, index: NUMBER },
    body: code`
      const row = ${startOf(code`group`)} + index;
      ${valueAt.body}`,
  },
];

/** Where each of `groups` starts, and the last ends. */
export const groupStarts = (groups: readonly unknown[]): Int32Array =>
  runningSums(groups.length, (at) => (groups[at] as unknown[]).length);
