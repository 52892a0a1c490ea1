import { Integers, IntegerSet } from "../generated/containers.ts";
import { type Contender, OURS, spread, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

/** Runs each operation on many pairs of tables. The two of a pair are `shift` of their size apart. */
const onPairs =
  <Table>(
    create: (keys: number[]) => Table,
    shift: number,
    operations: Record<string, (left: Table, right: Table) => number>,
  ): Contender =>
  (size) => {
    const from = (start: number): Table =>
      create(Array.from({ length: size }, (_, at) => scramble(start + at)));
    const pairs = Array.from(
      { length: Math.ceil(50_000 / size) },
      (_, at) => [from(at * size), from(Math.floor((at + shift) * size))] as const,
    );
    return (watch) => {
      for (const [name, operate] of Object.entries(operations))
        watch.time(name, pairs.length * size, () =>
          pairs.reduce((sum, [left, right]) => sum + operate(left, right), 0),
        );
    };
  };

function areEqual(left: Map<number, number>, right: Map<number, number>): boolean {
  for (const [key, value] of left) if (right.get(key) !== value) return false;
  return left.size === right.size;
}

function gather(
  into: Set<number>,
  source: Set<number>,
  other: Set<number>,
  isThere: boolean,
): number {
  for (const element of source) if (other.has(element) === isThere) into.add(element);
  return into.size;
}

function unite(left: Set<number>, right: Set<number>): number {
  const union = new Set(left);
  for (const element of right) union.add(element);
  return union.size;
}

const entriesOf = (keys: number[]): [number, number][] => keys.map((key, at) => [key, at]);
const common = { unit: "ns an entry", cases: spread(10, 300_000, 4) };

export const suites: Suite[] = [
  {
    ...common,
    name: "whole-maps",
    title: "`clone` and `equals`",
    contenders: {
      [OURS]: onPairs((keys) => new Integers(entriesOf(keys)), 0, {
        clone: (left) => left.clone().size,
        equals: (left, right) => Number(left.equals(right)),
      }),
      "`Map`": onPairs((keys) => new Map(entriesOf(keys)), 0, {
        clone: (left) => new Map(left).size,
        equals: (left, right) => Number(areEqual(left, right)),
      }),
    },
    comparisons: [versus("`Map`")],
  },
  {
    ...common,
    name: "whole-sets",
    title: "Union, intersection and difference",
    contenders: {
      [OURS]: onPairs((keys) => new IntegerSet(keys), 0.5, {
        union: (left, right) => left.union(right).size,
        intersection: (left, right) => left.intersection(right).size,
        difference: (left, right) => left.difference(right).size,
      }),
      "loops over `Set`s": onPairs((keys) => new Set(keys), 0.5, {
        union: unite,
        intersection: (left, right) => gather(new Set(), left, right, true),
        difference: (left, right) => gather(new Set(), left, right, false),
      }),
    },
    comparisons: [versus("loops over `Set`s")],
  },
];
