import { type Code, code, join } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { WIDTH } from "../../runtime/tree/layout.ts";
import { columnsFor, copyNumbers } from "../cut-rows.ts";
import type { RowTable } from "../row-table.ts";
import { type Column, type Rows, times } from "../rows.ts";

export const holdsReferences = ({ columns }: Rows): boolean => columns.some(({ blank }) => blank);

/** The rows that a table has ever used. */
export const usedRows = (table: Code): Code =>
  code`(${table}.tree.incoming.length > 1 ? ${table}.tree.incoming.length * ${WIDTH} : ${table}.size)`;

const MOST_LOOPED_MOVES = 4;

function moveColumn({ id, start, stride, blank }: Column): Code {
  const index = (row: Code): Code => code`${start} + ${times(row, stride)}`;
  return blank
    ? code`${runtime("tree/tree", "moveReferences")}(${id}, to, from, count);`
    : code`${id}.copyWithin(${index(code`to`)}, ${index(code`from`)}, ${index(code`from + count`)});`;
}

/** What the tree does to the rows without knowing what is in them. */
export function rowMoves({ rows, key }: RowTable): Members {
  const [to, from] = [code`to`, code`from`];
  const keyReferences = key.lanes.filter(({ kind }) => kind === "reference").length;
  const references = rows.columns.filter(({ blank }) => blank);
  const isOfValue = references.slice(keyReferences);
  const isNarrow = rows.columns.reduce((sum, { stride }) => sum + stride, 0) <= MOST_LOOPED_MOVES;
  const hasNumbers = key.lanes.length > keyReferences;
  return [
    {
      name: "move",
      parameters: { to: NUMBER, from: NUMBER, count: NUMBER },
      returns: VOID,
      body: code`
        const { ${join(rows.columns.flatMap(({ id, start }) => [id, start]))} } = this;
        ${
          // A short loop is faster than the call of a builtin.
          isNarrow
            ? code`
              const step = to < from ? 1 : -1;
              for (let left = count, row = to < from ? from : from + count - 1; left > 0; left--, row += step) {
                const target = row + to - from;
                ${rows.copy("locals", code`target`, "locals", code`row`)}
              }`
            : rows.columns.map(moveColumn)
        }`,
    },
    {
      name: "copyKey",
      parameters: { to: NUMBER, from: NUMBER },
      returns: VOID,
      body: rows.copy(THIS, to, THIS, from, (column) =>
        column.blank ? !isOfValue.includes(column) : hasNumbers,
      ),
    },
    references.length > 0 && {
      name: "release",
      parameters: { start: NUMBER, end: NUMBER },
      returns: VOID,
      body: code`for (let row = start; row < end; row++) { ${rows.release(THIS, code`row`)} }`,
    },
  ];
}

export function allocation({ rows }: RowTable, self: Code): Members {
  const fresh = columnsFor(rows, code`rows`);
  const references = rows.columns.filter(({ blank }) => blank);
  return {
    docs: "Moves the rows of `from` into new storage.",
    name: "resize",
    parameters: { rows: NUMBER, "from = this": self },
    returns: VOID,
    body: code`
      const used = ${usedRows(code`from`)};
      ${fresh.allocate}
      ${references.map(
        ({ id, blank }) => code`
        const ${id} = from.${id}.slice(0, used);
        while (${id}.length < rows) ${id}.push(${blank});`,
      )}
      ${copyNumbers(rows, "locals", code`from`, code`used`)}
      ${fresh.adopt}
      ${references.map(({ id }) => code`this.${id} = ${id};`)}
      this.rows = rows;`,
  };
}
