import { BriefIntegers, Integers } from "../generated/containers.ts";
import { type Contender, OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

type Table = Map<number, number>;

const tiny =
  (create: () => Table): Contender =>
  (size) => {
    // Keeping the last few stops the engine from never making them.
    const kept = new Array<Table>(16);
    const make = (count: number): number => {
      let sum = 0;
      for (let made = 0; made < count; made++) {
        const table = (kept[made & 15] = create());
        for (let entry = 0; entry < size; entry++) table.set(scramble(made * size + entry), entry);
        sum += table.size;
      }
      return sum;
    };
    return (watch) => watch.time("make and fill", 30_000, () => make(30_000));
  };

/** Each table is filled, read and dropped, as by a function that needs one for a moment. */
const shortLived =
  (
    create: () => {
      get(key: number): number | undefined;
      set(key: number, value: number): unknown;
    },
  ): Contender =>
  (size) => {
    const kept = new Array<unknown>(16);
    const use = (count: number): number => {
      let sum = 0;
      for (let made = 0; made < count; made++) {
        const table = (kept[made & 15] = create());
        for (let entry = 0; entry < size; entry++) table.set(scramble(made * size + entry), entry);
        for (let entry = 0; entry < size; entry++)
          sum += table.get(scramble(made * size + entry)) ?? 0;
      }
      return sum;
    };
    return (watch) => watch.time("make, fill and read", 30_000, () => use(30_000));
  };

function sumKeys(table: Table): number {
  let sum = 0;
  for (const key of table.keys()) sum = (sum + key) | 0;
  return sum;
}

const iterating =
  (create: () => Table, visits: Record<string, (table: Table) => number>): Contender =>
  (size) => {
    const tables = Array.from({ length: Math.ceil(200_000 / size) }, (_, at) => {
      const table = create();
      for (let entry = 0; entry < size; entry++) table.set(scramble(at * size + entry), entry);
      return table;
    });
    return (watch) => {
      for (const [name, visit] of Object.entries(visits))
        watch.time(name, tables.length * size, () =>
          tables.reduce((sum, table) => (sum + visit(table)) | 0, 0),
        );
    };
  };

function sumValues(table: Table): number {
  let sum = 0;
  for (const value of table.values()) sum = (sum + value) | 0;
  return sum;
}

function countMatches(table: Table): number {
  let count = 0;
  table.forEach((value, key) => {
    if (((key ^ value) & 1023) === 0) count++;
  });
  return count;
}

function sumPairs(table: Table): number {
  let sum = 0;
  for (const [key, value] of table) sum = (sum + (key ^ value)) | 0;
  return sum;
}

function sumInClosure(table: Table): number {
  let sum = 0;
  table.forEach((value, key) => {
    sum = (sum + (key ^ value)) | 0;
  });
  return sum;
}

const both = (
  workload: (create: () => Table) => Contender,
): Pick<Suite, "contenders" | "unit" | "portable"> => ({
  unit: "ns",
  portable: true,
  contenders: { [OURS]: workload(() => new Integers()), "`Map`": workload(() => new Map()) },
});

export const suites: Suite[] = [
  {
    name: "tiny",
    title: "Make a table and add 8 entries",
    cases: [8],
    ...both(tiny),
    comparisons: [versus("`Map`")],
  },
  {
    name: "short-lived",
    title: "Short-lived tables of 3 to 20 integers, `[get, set]`",
    unit: "ns",
    cases: [3, 5, 8, 13, 20],
    portable: true,
    contenders: {
      [OURS]: shortLived(() => new BriefIntegers()),
      "`Map`": shortLived(() => new Map()),
    },
    comparisons: [versus("`Map`")],
  },
  {
    name: "for-of",
    title: "`for…of`",
    cases: SIZES,
    ...both((create) => iterating(create, { keys: sumKeys, values: sumValues, pairs: sumPairs })),
    comparisons: [versus("`Map`")],
  },
  {
    name: "for-each",
    title: "`forEach`",
    cases: SIZES,
    ...both((create) => iterating(create, { counting: countMatches, summing: sumInClosure })),
    comparisons: [versus("`Map`")],
  },
];
