import { Counts, Groups } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { retainedBytes } from "../harness/memory.ts";
import { randomSource, scramble } from "../workloads/random.ts";

/** In random order, with each key about four times. */
function repeatingKeys(size: number): Int32Array {
  const below = randomSource();
  return Int32Array.from({ length: size }, () => scramble(below(size / 4)));
}

interface Grouping<Table> {
  build(keys: Int32Array): Table;
  scan(table: Table): number;
}

const ourGroups: Grouping<Groups> = {
  build(keys) {
    const table = new Groups();
    for (let at = 0; at < keys.length; at++) table.add(keys[at] ?? 0, at);
    return table;
  },
  scan(table) {
    let sum = 0;
    table.forEach((value, key) => {
      sum = (sum + (key ^ value)) | 0;
    });
    return sum;
  },
};

const nativeGroups: Grouping<Map<number, number[]>> = {
  build(keys) {
    const table = new Map<number, number[]>();
    for (let at = 0; at < keys.length; at++) {
      const values = table.get(keys[at] ?? 0);
      if (values === undefined) table.set(keys[at] ?? 0, [at]);
      else values.push(at);
    }
    return table;
  },
  scan(table) {
    let sum = 0;
    for (const [key, values] of table) for (const value of values) sum = (sum + (key ^ value)) | 0;
    return sum;
  },
};

const speed =
  <Table>({ build, scan }: Grouping<Table>): Contender =>
  (size) => {
    const keys = repeatingKeys(size);
    return (watch) => {
      let table: Table;
      watch.time("build", size, () => ((table = build(keys)), 0));
      watch.time("scan", size, () => scan(table));
    };
  };

const memory =
  <Table>({ build, scan }: Grouping<Table>): Contender =>
  (size) =>
  (watch) => {
    const keys = repeatingKeys(size);
    const [bytes, table] = retainedBytes(() => build(keys));
    watch.record("memory", size, bytes, scan(table) + keys.length);
  };

const counting =
  <Table>(
    create: () => Table,
    add: (table: Table, key: number) => unknown,
    count: (table: Table, key: number) => number,
  ): Contender =>
  (size) => {
    const keys = repeatingKeys(size);
    const sumOver = (visit: (key: number) => number): number =>
      keys.reduce((sum, key) => (sum + visit(key)) | 0, 0);
    return (watch) => {
      const table = create();
      watch.time("add", size, () => sumOver((key) => (add(table, key), 1)));
      watch.time("count", size, () => sumOver((key) => count(table, key)));
    };
  };

const ARRAYS = "`Map<K, V[]>`";
const cases = [1_000_000];

export const suites: Suite[] = [
  {
    name: "multimap",
    title: "Multimap of 1M pairs",
    unit: "ns a pair",
    cases,
    contenders: { [OURS]: speed(ourGroups), [ARRAYS]: speed(nativeGroups) },
    comparisons: [versus(ARRAYS)],
  },
  {
    name: "memory-multimap",
    title: "Memory of that multimap",
    unit: "B a pair",
    coldRounds: 1,
    cases,
    contenders: { [OURS]: memory(ourGroups), [ARRAYS]: memory(nativeGroups) },
    comparisons: [versus(ARRAYS)],
  },
  {
    name: "multiset",
    title: "Multiset of 1M copies",
    unit: "ns",
    cases,
    contenders: {
      [OURS]: counting(
        () => new Counts(),
        (table, key) => table.add(key),
        (table, key) => table.count(key),
      ),
      "a `Map` of counts": counting(
        () => new Map<number, number>(),
        (table, key) => table.set(key, (table.get(key) ?? 0) + 1),
        (table, key) => table.get(key) ?? 0,
      ),
    },
    comparisons: [versus("a `Map` of counts")],
  },
];
