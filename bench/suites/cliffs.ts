import { IntegerList, IntegerSet, IntegerSetInAnyOrder } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { ANY_ORDER } from "./integers.ts";

/** What a native program does in place of each of our methods. */
interface Kit<Table, List> {
  table(): Table;
  union(table: Table): Table;
  reserve(table: Table, count: number): unknown;
  list(): List;
  lengthen(list: List): unknown;
}

type Members = Pick<Set<number>, "add" | "delete" | "clear" | "keys" | "size">;

function filled<Table extends Members>(table: Table, count: number): Table {
  for (let at = 0; at < count; at++) table.add(scramble(at));
  return table;
}

const cliffs =
  <Table extends Members, List extends { length: number }>(kit: Kit<Table, List>): Contender =>
  () => {
    const [once, survivors, window] = [
      filled(kit.table(), 160_000),
      filled(kit.table(), 1_000_000),
      filled(kit.table(), 1000),
    ];
    for (let at = 10; at < 1_000_000; at++) survivors.delete(scramble(at));
    let next = 1000;
    return (watch) => {
      const loop = (name: string, count: number, step: (at: number) => number): void =>
        watch.time(name, count, () => {
          let sum = 0;
          for (let at = 0; at < count; at++) sum = (sum + step(at)) | 0;
          return sum;
        });
      const [growing, list] = [kit.table(), kit.list()];
      loop(
        "`clear` of one entry, after 160,000",
        20_000,
        (at) => (once.clear(), once.add(at).size),
      );
      loop("iterating ten survivors of a million", 20_000, () => {
        let sum = 0;
        for (const key of survivors.keys()) sum ^= key;
        return sum;
      });
      loop("their union", 5000, () => kit.union(survivors).size);
      loop("`reserve` before each hundred", 200_000, (at) => {
        if (at % 100 === 0) kit.reserve(growing, at + 100);
        return growing.add(scramble(at)).size;
      });
      loop("`resize(length + 1)`", 200_000, () => (kit.lengthen(list), list.length));
      loop("evicting the first key", 20_000, () => {
        window.delete(window.keys().next().value ?? 0);
        return window.add(scramble(next++)).size;
      });
    };
  };

const ours = (table: () => IntegerSet | IntegerSetInAnyOrder): Contender =>
  cliffs({
    table,
    union: (set) => set.union(set),
    reserve: (set, count) => set.reserve(count),
    list: () => new IntegerList(0),
    lengthen: (list) => list.resize(list.length + 1),
  });

export const suites: Suite[] = [
  {
    name: "cliffs",
    title: "Small work on a table that is or was large",
    unit: "ns",
    cases: [0],
    contenders: {
      [OURS]: ours(() => new IntegerSet()),
      [ANY_ORDER]: ours(() => new IntegerSetInAnyOrder()),
      "`Set` and `Array`": cliffs({
        table: () => new Set<number>(),
        union(set) {
          const union = new Set(set);
          for (const element of set) union.add(element);
          return union;
        },
        reserve: () => {},
        list: (): number[] => [],
        lengthen: (list) => list.push(0),
      }),
    },
    comparisons: [versus("`Set` and `Array`"), versus("`Set` and `Array`", ANY_ORDER)],
  },
];
