import { type Code, code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import type { Numbered, Ordered } from "../core.ts";
import type { RowTable } from "../row-table.ts";
import { descend, MIDDLE } from "./search.ts";

export const firstGap = runtime("tree/walk", "firstGap");
export const lastGap = runtime("tree/walk", "lastGap");
export const rowAfter = runtime("tree/walk", "rowAfter");

export function orderedAccess(
  { key, keyCells }: RowTable,
  found: Numbered["found"],
  walkWithin: Ordered["walkWithin"],
): Ordered {
  const onTree =
    (fn: Code) =>
    (table: Code, position?: Code): Code =>
      code`${fn}(${table}.tree${position && code`, ${position}`})`;
  return {
    found,
    walkWithin,
    firstGap: onTree(firstGap),
    lastGap: onTree(lastGap),
    rowAfter: onTree(rowAfter),
    rowBefore: onTree(runtime("tree/walk", "rowBefore")),
    rankOfGap: onTree(runtime("tree/ranks", "rankOfGap")),
    rowOfRank: onTree(runtime("tree/ranks", "rowOfRank")),
    remove: (table, interval) =>
      code`${runtime("tree/walk", "removeInterval")}(${table}, ${interval})`,
    gapAfterAll(table, holds) {
      const holdsAt = (row: Code): Code => holds(key.load(keyCells(table, row)), row);
      return code`
        const { tree } = ${table};
        ${descend(code`if (${holdsAt(MIDDLE)}) row += half;`)}
        return ${table}.size > 0 && ${holdsAt(ROW)} ? row + 1 : row;`;
    },
  };
}
