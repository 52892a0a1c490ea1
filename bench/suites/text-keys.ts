import { Links, Prices, RowIds, Tokens } from "../generated/text.ts";
import { retainedBytes } from "../harness/memory.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import {
  familyOf,
  held,
  type Keying,
  namedCases,
  namedScript,
  onNames,
  sizeOf,
} from "../workloads/named-script.ts";
import { asMap, type Usage } from "../workloads/table.ts";
import { tokensOf } from "../workloads/text.ts";

const NAMED = { unit: "ns", portable: true, ...namedCases([10, 215, 4640, 100_000]) };

interface Pairs<Second> {
  readonly firsts: readonly string[];
  readonly seconds: readonly Second[];
}

/** Which name a key has first, and the number of its second part, for its number among twice `size`. */
type Layout = (at: number, size: number) => readonly [first: number, second: number];

/** As among links or imports, a first part has about four seconds, which are any of the names. */
const sparse: Layout = (at, size) => [
  at >> 3,
  ((at >> 3) * 31 + (at & 7) * (1 + (size >> 3))) % (size * 2),
];

/** Half of a square: few names in many combinations, which is the best case for nested maps. */
const square: Layout = (at, size) => {
  const side = Math.ceil(Math.sqrt(size * 2));
  return [Math.floor(at / side), side + (at % side)];
};

const pairsOf =
  <Second>(
    layout: Layout,
    secondOf: (name: string, number: number) => Second,
  ): Keying<Pairs<Second>> =>
  (family, count, size) => {
    const names = held(family(count));
    const partOf = (number: number, part: 0 | 1): [string, number] => {
      const own = layout(number % (size * 2), size)[part];
      return [names[number - (number % (size * 2)) + own] ?? "", own];
    };
    return (numbers) => ({
      firsts: Array.from(numbers, (at) => partOf(at, 0)[0]),
      seconds: Array.from(numbers, (at) => secondOf(...partOf(at, 1))),
    });
  };

const twoStrings = pairsOf(sparse, (name) => name);
const fewStrings = pairsOf(square, (name) => name);
const withInteger = pairsOf(sparse, (_, number) => number);

const nested = <Second>(): Usage<Pairs<Second>, Map<unknown, Map<unknown, number>>> => ({
  create: () => new Map(),
  set(outer, { firsts, seconds }, at, value) {
    let inner = outer.get(firsts[at]);
    if (inner === undefined) outer.set(firsts[at], (inner = new Map()));
    inner.set(seconds[at], value);
  },
  get: (outer, { firsts, seconds }, at) => outer.get(firsts[at])?.get(seconds[at]),
  delete(outer, { firsts, seconds }, at) {
    const inner = outer.get(firsts[at]);
    if (inner === undefined || !inner.delete(seconds[at])) return false;
    if (inner.size === 0) outer.delete(firsts[at]);
    return true;
  },
});

const joined = <Second extends string | number>() =>
  asMap(
    () => new Map<string, number>(),
    ({ firsts, seconds }: Pairs<Second>, at) => `${firsts[at]}\n${seconds[at]}`,
  );

const links = asMap(
  () => new Links(),
  ({ firsts, seconds }: Pairs<string>, at) => ({ from: firsts[at] ?? "", to: seconds[at] ?? "" }),
);

const prices = asMap(
  () => new Prices(),
  ({ firsts, seconds }: Pairs<number>, at) => ({ shop: firsts[at] ?? "", item: seconds[at] ?? 0 }),
);

const [NESTED, JOINED] = ["nested `Map`s", "joined strings"];

const footprint =
  <Table>(usage: Usage<Pairs<string>, Table>): Contender =>
  (testCase) => {
    const size = sizeOf(testCase);
    const { tables, stored } = namedScript(size, familyOf(testCase), twoStrings);
    return (watch) => {
      const all = new Array<Table>(tables);
      const [bytes] = retainedBytes(() => {
        for (let at = 0; at < tables; at++) {
          const table = (all[at] = usage.create());
          for (let step = 0; step < size; step++) usage.set(table, stored, at * size + step, step);
        }
      });
      watch.record("memory", tables, bytes, usage.get(all[0] as Table, stored, size - 1) ?? -1);
    };
  };

type Cell = string | number | boolean | null;

/** Numbers rows of a name, a number and a flag or a null, as a `GROUP BY` does. */
const interning =
  (create: () => (name: string, count: number, flag: Cell) => number): Contender =>
  (testCase) => {
    const size = sizeOf(testCase);
    const { tables, stored, hits } = namedScript(size, familyOf(testCase), withInteger);
    const FLAGS = [true, false, null];
    return (watch) => {
      const all: ReturnType<typeof create>[] = [];
      const pass =
        ({ firsts, seconds }: Pairs<number>) =>
        (): number => {
          let sum = 0;
          for (let table = 0; table < tables; table++) {
            const intern = (all[table] ??= create());
            for (let at = table * size; at < (table + 1) * size; at++) {
              const column = seconds[at] ?? 0;
              sum =
                (sum +
                  intern(firsts[at] ?? "", Math.floor(column / 3), FLAGS[column % 3] ?? null)) |
                0;
            }
          }
          return sum;
        };
      watch.time("new", tables * size, pass(stored));
      watch.time("known", tables * size, pass(hits));
    };
  };

function nestedIds(): (name: string, count: number, flag: Cell) => number {
  const byName = new Map<Cell, Map<Cell, Map<Cell, number>>>();
  let size = 0;
  return (name, count, flag) => {
    let byCount = byName.get(name);
    if (byCount === undefined) byName.set(name, (byCount = new Map()));
    let byFlag = byCount.get(count);
    if (byFlag === undefined) byCount.set(count, (byFlag = new Map()));
    let id = byFlag.get(flag);
    if (id === undefined) byFlag.set(flag, (id = size++));
    return id;
  };
}

const tokenNames = (size: number): string[] => held(familyOf(3)(size));

export const suites: Suite[] = [
  {
    ...NAMED,
    name: "two-strings",
    title: "A key of two strings",
    contenders: {
      [OURS]: onNames(twoStrings, links),
      [NESTED]: onNames(twoStrings, nested()),
      [JOINED]: onNames(twoStrings, joined()),
    },
    comparisons: [versus(NESTED), versus(JOINED)],
  },
  {
    ...NAMED,
    name: "two-strings-few",
    title: "A key of two strings, which are few and in many pairs",
    contenders: { [OURS]: onNames(fewStrings, links), [NESTED]: onNames(fewStrings, nested()) },
    comparisons: [versus(NESTED)],
  },
  {
    ...NAMED,
    name: "with-integer",
    title: "A key of a string and an integer",
    contenders: { [OURS]: onNames(withInteger, prices), [NESTED]: onNames(withInteger, nested()) },
    comparisons: [versus(NESTED)],
  },
  {
    name: "memory-two-strings",
    title: "Memory of a key of two strings",
    unit: "B a table",
    cases: [100, 460, 2150, 10_000, 46_400, 215_000, 1_000_000],
    caseName: (testCase) => String(sizeOf(testCase)),
    coldRounds: 1,
    contenders: { [OURS]: footprint(links), [NESTED]: footprint(nested()) },
    comparisons: [versus(NESTED)],
  },
  {
    ...NAMED,
    name: "intern-list",
    title: "`intern` of a list of three primitives, with `methods`",
    contenders: {
      [OURS]: interning(() => {
        const ids = new RowIds();
        return (name, count, flag) => ids.intern([name, count, flag]);
      }),
      [NESTED]: interning(nestedIds),
    },
    comparisons: [versus(NESTED)],
  },
  {
    name: "from-bytes",
    title: "`fromBytes` of 200,000 byte keys",
    unit: "ms",
    cases: [200_000],
    portable: true,
    contenders: {
      [OURS](size: number) {
        const bytes = new Tokens(
          tokenNames(size).map((name, at) => [Buffer.from(name), at]),
        ).toBytes();
        return (watch) => watch.time("load", 1e6, () => Tokens.fromBytes(bytes).size);
      },
      "filling a `Map`"(size: number) {
        const { text, starts } = tokensOf(tokenNames(size));
        return (watch) =>
          watch.time("load", 1e6, () => {
            const map = new Map<string, number>();
            for (let at = 0; at < size; at++) map.set(text.slice(starts[at], starts[at + 1]), at);
            return map.size;
          });
      },
    },
    comparisons: [versus("filling a `Map`")],
  },
];
