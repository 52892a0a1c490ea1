import { type Code, code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import type { Numbered, Ordered, WritableOrdered } from "../core.ts";
import type { RowTable } from "../row-table.ts";
import { descend, MIDDLE } from "./search.ts";

export const firstGap = runtime("tree/walk", "firstGap");
export const lastGap = runtime("tree/walk", "lastGap");
export const rowAfter = runtime("tree/walk", "rowAfter");

export function orderedAccess(
  { key, keyCells }: RowTable,
  found: Numbered["found"],
  within: Ordered["within"],
): WritableOrdered {
  const onTree =
    (fn: Code) =>
    (table: Code, position?: Code): Code =>
      code`${fn}(${table}.tree${position && code`, ${position}`})`;
  return {
    keyIn: (table, row) => ({ parts: key.load(keyCells(table, row)) }),
    found,
    within,
    firstGap: onTree(firstGap),
    lastGap: onTree(lastGap),
    rowAfter: onTree(rowAfter),
    rowBefore: onTree(runtime("tree/walk", "rowBefore")),
    rankOfGap: onTree(runtime("tree/ranks", "rankOfGap")),
    rowOfRank: onTree(runtime("tree/ranks", "rowOfRank")),
    remove: (table, interval) =>
      code`${runtime("tree/walk", "removeInterval")}(${table}, ${interval})`,
    gapAfterAll: (table, holds) => code`
      const { tree } = ${table};
      ${descend(code`if (${holds(MIDDLE)}) row += half;`)}
      return ${table}.size > 0 && ${holds(ROW)} ? row + 1 : row;`,
  };
}
