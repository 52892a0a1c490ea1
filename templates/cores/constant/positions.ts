import { type Code, code, join } from "../../code/code.ts";
import { type Field, type Members, runtime, runtimeIn } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { instance, NUMBER, THIS } from "../../code/members.ts";
import { member } from "../../code/text.ts";
import type { ColumnRows } from "../../plan/index.ts";
import { counted } from "../../shape/parts.ts";
import type { ReadOnlySpec } from "../core.ts";
import type { ReadOnlyRows } from "../read-only.ts";
import { columnField, type Owner } from "./columns.ts";
import type { Stored } from "./stored.ts";

const ranks = runtimeIn("columns/ranks");

/** How the table's order follows from that of its rows. */
export interface Positions extends Pick<ReadOnlyRows, "rowAt" | "positionOf"> {
  readonly members?: Members;
  /** Of the key whose rank is in `rank`, where that is not its row. */
  readonly pairsBefore?: Code;
}

/** An array that is made when it is first read. */
export const laterArray = (name: string, docs: string): Field => ({
  docs,
  name,
  type: code`Int32Array | undefined`,
  initial: code`undefined`,
});

/** Keys whose order depends on the version of Unicode get their ranks from the engine that runs the table. */
function mergingUnsorted(
  { key, hasGroups }: ReadOnlySpec,
  size: number,
  sortedCount: number,
  keys: Stored,
): Positions {
  const { decode, parts } = keys.partsIn(THIS, ROW);
  return {
    rowAt: (table, rank) => code`${table}.rowAt(${rank})`,
    members: [
      laterArray("rows", "The row of each rank. It depends on the version of Unicode."),
      {
        name: "rowAt",
        parameters: { rank: NUMBER },
        returns: NUMBER,
        body: code`
          this.rows ??= ${ranks("rowsOfRanks")}(${size}, ${sortedCount}, (other, row) => {
            ${decode}
            return this.compareAt(other, ${join(counted(key, parts))});
          });
          return this.rows[rank] ?? 0;`,
      },
      hasGroups && [
        laterArray("sums", "The pairs before each rank."),
        {
          name: "sumsByRank",
          returns: code`Int32Array`,
          body: code`
            this.sums ??= ${ranks("runningSums")}(${size}, (rank) => this.countAt(this.rowAt(rank)));
            return this.sums;`,
        },
      ],
    ],
    pairsBefore: code`this.sumsByRank()[rank] ?? 0`,
  };
}

export function positionsOf(
  spec: ReadOnlySpec,
  owner: Owner,
  { columns, size, sortedCount, isReordered }: ColumnRows,
  keys: Stored,
): Positions {
  if (spec.isSorted)
    return sortedCount < size ? mergingUnsorted(spec, size, sortedCount, keys) : {};
  if (!isReordered) return {};
  const column = columnField(owner, columns.length - 1, spec.hasIds ? "id" : "order");
  const read = (table: Code, number: Code): Code =>
    code`${table}.${member(column.name)}.at(${number})`;
  if (!spec.hasIds)
    return {
      members: { ...column, docs: "The row of each entry, in the order in which they were given." },
      rowAt: read,
    };
  const marks = columnField(owner, columns.length - 2, "mark");
  const both = join([column, marks].map(({ name }) => code`this.${member(name)}`));
  return {
    members: [
      column,
      marks,
      { ...instance("rows", runtime("columns/ids", "RowsOfIds"), both), is: ["readonly"] },
    ],
    rowAt: (table, id) => code`${table}.rows.at(${id})`,
    positionOf: read,
  };
}
