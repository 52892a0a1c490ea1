import { type Code, code, join } from "../../code/code.ts";
import { type Field, type Members, runtimeIn } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { member } from "../../code/text.ts";
import type { ColumnRows } from "../../plan/index.ts";
import { counted } from "../../shape/parts.ts";
import type { ReadOnlySpec } from "../core.ts";
import type { ReadOnlyRows } from "../read-only.ts";
import { columnField, type Owner } from "./columns.ts";
import type { Stored } from "./stored.ts";

const orders = runtimeIn("columns/orders");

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

const byRows = (docs: string, rows: Code): Positions => ({
  members: [
    laterArray("rows", docs),
    {
      name: "rowAt",
      parameters: { position: NUMBER },
      returns: NUMBER,
      body: code`
        this.rows ??= ${rows};
        return this.rows[position] ?? 0;`,
    },
  ],
  rowAt: (table, position) => code`${table}.rowAt(${position})`,
});

/** Keys whose order depends on the version of Unicode get their ranks from the engine that runs the table. */
function mergingUnsorted(
  { key, hasGroups }: ReadOnlySpec,
  size: number,
  sortedCount: number,
  keys: Stored,
): Positions {
  const { decode, parts } = keys.partsIn(THIS, ROW);
  const { members, rowAt } = byRows(
    "The row of each rank. It depends on the version of Unicode.",
    code`${orders("rowsOfRanks")}(${size}, ${sortedCount}, (other, row) => {
      ${decode}
      return this.compareAt(other, ${join(counted(key, parts))});
    })`,
  );
  return {
    rowAt,
    members: [
      members,
      hasGroups && [
        laterArray("sums", "The pairs before each rank."),
        {
          name: "sumsByRank",
          returns: code`Int32Array`,
          body: code`
            this.sums ??= ${orders("runningSums")}(${size}, (rank) => this.countAt(this.rowAt(rank)));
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
  const { members, rowAt } = byRows(
    "The row of each id.",
    code`${orders("rowsOfIds")}(this.${member(column.name)})`,
  );
  return { members: [column, members], rowAt, positionOf: read };
}
