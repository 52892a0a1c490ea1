import { Integers } from "../generated/containers.ts";
import { type Contender, OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { afterWarmUp } from "../harness/timing.ts";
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
    return afterWarmUp((watch) => watch.time("make and fill", 10_000, () => make(10_000)), 30);
  };

const iterating =
  (create: () => Table, visits: Record<string, (table: Table) => number>): Contender =>
  (size) => {
    const table = create();
    for (let entry = 0; entry < size; entry++) table.set(scramble(entry), entry);
    return afterWarmUp((watch) => {
      for (const [name, visit] of Object.entries(visits))
        watch.time(name, size, () => visit(table));
    }, 1e7 / size);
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
    comparisons: [versus("`Map`", 1)],
  },
  {
    name: "for-of",
    title: "`for…of`",
    cases: SIZES,
    ...both((create) => iterating(create, { values: sumValues, pairs: sumPairs })),
    comparisons: [versus("`Map`", 1)],
  },
  {
    name: "for-each",
    title: "`forEach`",
    cases: SIZES,
    ...both((create) => iterating(create, { counting: countMatches, summing: sumInClosure })),
    comparisons: [versus("`Map`", 2)],
  },
];
