import { idIn } from "./numbering.ts";

export type Cell = string | number | boolean | null;

/** Gives each distinct row of cells the next id. */
export interface RowIds {
  intern(row: readonly Cell[]): number;
}

export function joinedRowIds(): RowIds {
  const ids = new Map<string, number>();
  return {
    intern(row) {
      let key = "";
      for (const cell of row) key += `${cell}\n`;
      return idIn(ids, key);
    },
  };
}

/** The group of each row, and the first row of each group, as arquero's `groupby` finds them. */
export function groupRows(
  columns: readonly (readonly Cell[])[],
  ids: RowIds,
): {
  keys: Uint32Array;
  rows: number[];
} {
  const keys = new Uint32Array(columns[0]?.length ?? 0);
  const rows: number[] = [];
  const key: Cell[] = columns.map(() => null);
  for (let row = 0; row < keys.length; row++) {
    for (let column = 0; column < key.length; column++)
      key[column] = columns[column]?.[row] ?? null;
    const id = (keys[row] = ids.intern(key));
    if (id === rows.length) rows.push(row);
  }
  return { keys, rows };
}
