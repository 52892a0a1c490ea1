import { readFileSync } from "node:fs";
import { type ColumnTable, from, fromCSV } from "arquero";
import { GroupIds } from "../generated/ports/groups.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { type Cell, groupRows, joinedRowIds, type RowIds } from "../ports/groupby.ts";

/** Files of the package vega-datasets, each with the columns to group by. */
const QUERIES = [
  ["flights-20k.json", "origin", "destination"],
  ["zipcodes.csv", "state", "county"],
  ["birdstrikes.csv", "Airport Name", "Aircraft Make Model", "Phase of flight"],
  ["movies.json", "Distributor", "Major Genre", "MPAA Rating"],
  ["jobs.json", "job", "year"],
];

const grouping =
  (
    group: (
      table: ColumnTable,
      names: string[],
    ) => { keys: ArrayLike<number>; rows: ArrayLike<number> },
  ): Contender =>
  (query) => {
    const [file = "", ...names] = QUERIES[query] ?? [];
    const text = readFileSync(`bench/node_modules/vega-datasets/data/${file}`, "utf8");
    const table = file.endsWith(".csv") ? fromCSV(text) : from(JSON.parse(text) as object[]);
    return (watch) =>
      watch.timeOutput("a row", table.numRows(), () => {
        const { keys, rows } = group(table, names);
        return [keys, rows];
      });
  };

const ported = (create: () => RowIds): Contender =>
  grouping((table, names) =>
    groupRows(
      names.map((name) => table.column(name) as Cell[]),
      create(),
    ),
  );

const JOINED = "ours on joined strings";

const warm: Suite = {
  name: "package-groupby",
  title: "`groupby` on two or three columns",
  unit: "ns",
  cases: QUERIES.map((_, at) => at),
  caseName: (query) => QUERIES[query]?.[0] ?? "",
  portable: true,
  contenders: {
    [OURS]: ported(() => new GroupIds()),
    arquero: grouping((table, names) => table.groupby(names).groups()),
    [JOINED]: ported(joinedRowIds),
  },
  comparisons: [versus("arquero"), versus(JOINED)],
};

export const suites: Suite[] = [
  warm,
  { ...warm, name: `${warm.name}-first`, title: `${warm.title}, first call`, freshRounds: 5 },
];
