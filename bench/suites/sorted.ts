import { OrderedMap } from "js-sdsl";
import sortedBtree from "sorted-btree";
import { type Reading, Readings, SortedIntegers, SortedStrings } from "../generated/sorted.ts";
import { type Contender, OURS, SIZES, spread, type Suite } from "../harness/suite.ts";
import { asMap, footprint, fourOperations, type KeyMaker, scriptFor } from "../workloads/table.ts";

const BTree = sortedBtree.default;

const byReading = (left: Reading, right: Reading): number =>
  left.series - right.series || left.time - right.time;

/** A third of the bits name the series. */
function readingKeys(ids: Int32Array, bits: number): Int32Array {
  const timeBits = (bits / 3) * 2;
  return new Int32Array(ids.length * 2).map((_, at) => {
    const id = ids[at >> 1] ?? 0;
    return at % 2 === 0 ? id >> timeBits : id & (2 ** timeBits - 1);
  });
}

const readingAt = (keys: Int32Array, at: number): Reading => ({
  series: keys[at * 2] ?? 0,
  time: keys[at * 2 + 1] ?? 0,
});

interface KeyKind<Keys, Key> {
  readonly make: KeyMaker<Keys>;
  readonly at: (keys: Keys, at: number) => Key;
  readonly compare: (left: Key, right: Key) => number;
  readonly ours: () => Map<Key, number>;
}

const contenders = <Keys, Key>(
  workload: typeof footprint,
  { make, at, compare, ours }: KeyKind<Keys, Key>,
): Record<string, Contender> => ({
  [OURS]: workload(make, asMap(ours, at)),
  "sorted-btree": workload(make, {
    create: () => new BTree<Key, number>(undefined, compare),
    set: (tree, keys, position, value) => tree.set(at(keys, position), value),
    get: (tree, keys, position) => tree.get(at(keys, position)),
    delete: (tree, keys, position) => tree.delete(at(keys, position)),
  }),
  "js-sdsl": workload(make, {
    create: () => new OrderedMap<Key, number>([], compare),
    set: (tree, keys, position, value) => tree.setElement(at(keys, position), value),
    get: (tree, keys, position) => tree.getElementByKey(at(keys, position)),
    delete: (tree, keys, position) => tree.eraseElementByKey(at(keys, position)),
  }),
});

const READINGS: KeyKind<Int32Array, Reading> = {
  make: readingKeys,
  at: readingAt,
  compare: byReading,
  ours: () => new Readings(),
};

const comparisons = [{ ours: OURS, against: ["sorted-btree", "js-sdsl"] }];

const four = <Keys, Key>(name: string, title: string, kind: KeyKind<Keys, Key>): Suite => ({
  name,
  title: `Sorted map, ${title}`,
  unit: "ns",
  cases: spread(10, 1_000_000, 3),
  contenders: contenders(fourOperations, kind),
  comparisons,
});

const SCANNED = 100;

/** `scan` sums the values and the times of a hundred entries from a key on. */
interface Queries {
  floor(key: Reading): number;
  scan(key: Reading): number;
}

const querying =
  (prepare: (entries: [Reading, number][]) => Queries): Contender =>
  (size) => {
    const { stored, misses } = scriptFor(size, readingKeys);
    const queries = prepare(Array.from({ length: size }, (_, at) => [readingAt(stored, at), at]));
    const asked = Math.min(size, 200_000);
    return (watch) => {
      for (const [name, count] of [
        ["floor", 100_000],
        ["scan", 5000],
      ] as const)
        watch.time(name, count, () => {
          let sum = 0;
          for (let at = 0; at < count; at++)
            sum = (sum + queries[name](readingAt(misses, at % asked))) | 0;
          return sum;
        });
    };
  };

function sumOf(entries: Iterable<[Reading, number]>): number {
  let [sum, left] = [0, SCANNED];
  for (const entry of entries) {
    sum += entry[0].time + entry[1];
    if (--left === 0) break;
  }
  return sum;
}

const queries: Record<string, Contender> = {
  [OURS]: querying((entries) => {
    const map = new Readings(entries);
    return {
      floor: (key) => map.floor(key)?.[1] ?? -1,
      scan: (key) => sumOf(map.range({ gte: key })),
    };
  }),
  "sorted-btree": querying((entries) => {
    const tree = new BTree(entries, byReading);
    return {
      floor: (key) => tree.getPairOrNextLower(key)?.[1] ?? -1,
      scan: (key) => sumOf(tree.entries(key)),
    };
  }),
  "js-sdsl": querying((entries) => {
    const tree = new OrderedMap(entries, byReading);
    const end = tree.end();
    return {
      floor(key) {
        const place = tree.reverseLowerBound(key);
        return place.equals(end) ? -1 : place.pointer[1];
      },
      scan(key) {
        let sum = 0;
        const place = tree.lowerBound(key);
        for (let left = SCANNED; left > 0 && !place.equals(end); left--, place.next()) {
          const { pointer } = place;
          sum += pointer[0].time + pointer[1];
        }
        return sum;
      },
    };
  }),
};

export const suites: Suite[] = [
  { ...four("sorted", "2×`i32` struct key", READINGS), cases: SIZES, portable: true },
  four("sorted-integers", "`i32` key", {
    make: (ids) => ids,
    at: (ids: Int32Array, at) => ids[at] ?? 0,
    compare: (left, right) => left - right,
    ours: () => new SortedIntegers(),
  }),
  four("sorted-strings", "`string` key", {
    make: (ids) => Array.from(ids, (id) => ["user", id.toString(36)].join(":")),
    at: (texts: string[], at) => texts[at] ?? "",
    compare: (left, right) => (left < right ? -1 : left > right ? 1 : 0),
    ours: () => new SortedStrings(),
  }),
  {
    name: "sorted-queries",
    title: "Sorted map, `floor` and a scan of 100",
    unit: "ns",
    cases: spread(1000, 1_000_000, 3),
    contenders: queries,
    comparisons,
  },
  {
    name: "memory-sorted",
    title: "Memory of the sorted map",
    unit: "B a table",
    cases: spread(1000, 1_000_000, 8),
    coldRounds: 1,
    contenders: contenders(footprint, READINGS),
    comparisons,
  },
];
