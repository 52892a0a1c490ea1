import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import { IntegerCache, VoxelCache } from "../generated/containers.ts";
import { type Comparison, type Contender, OURS, type Suite } from "../harness/suite.ts";
import { permute, randomSource } from "../workloads/random.ts";
import { integerAt, integerKeys } from "./integers.ts";
import { joinedAt, voxelAt, voxelKeys } from "./structs.ts";
import type { KeyMaker } from "../workloads/table.ts";

const STEPS = 200_000;
const BITS = 21;

interface Cache<Key> {
  get(key: Key): number | undefined;
  set(key: Key, value: number): unknown;
}

/** Zipf's law over ten times as many keys as fit. A miss stores the key. */
const caching =
  <Key>(
    makeKeys: KeyMaker<Int32Array>,
    keyAt: (keys: Int32Array, at: number) => Key,
    create: (size: number) => Cache<Key>,
  ): Contender =>
  (size) => {
    const below = randomSource();
    const ids = new Int32Array(STEPS).map(() =>
      permute(Math.floor((size * 10) ** (below(2 ** 30) / 2 ** 30)), BITS),
    );
    const [keys, cache] = [makeKeys(ids, BITS), create(size)];
    const replay = (): number => {
      let sum = 0;
      for (let at = 0; at < STEPS; at++) {
        const key = keyAt(keys, at);
        const value = cache.get(key);
        if (value === undefined) cache.set(key, at);
        else sum = (sum + value) | 0;
      }
      return sum;
    };
    return (watch) => watch.time("step", STEPS, replay);
  };

const FASTER_CACHE: Comparison = { ours: OURS, against: ["lru-cache", "mnemonist"] };

const common = { unit: "ns", cases: [300, 20_000], portable: true };

export const suites: Suite[] = [
  {
    ...common,
    name: "cache-struct",
    title: "Cache under a 3×`i32` key",
    contenders: {
      [OURS]: caching(voxelKeys, voxelAt, (size) => new VoxelCache(size)),
      "lru-cache": caching(voxelKeys, joinedAt, (max) => new LRUCache<string, number>({ max })),
      mnemonist: caching(voxelKeys, joinedAt, (size) => new LRUMap<string, number>(size)),
    },
    comparisons: [
      { ...FASTER_CACHE, called: "the faster of lru-cache and mnemonist, with joined strings" },
    ],
  },
  {
    ...common,
    name: "cache-i32",
    title: "Cache under an `i32` key",
    contenders: {
      [OURS]: caching(integerKeys, integerAt, (size) => new IntegerCache(size)),
      "lru-cache": caching(integerKeys, integerAt, (max) => new LRUCache<number, number>({ max })),
      mnemonist: caching(
        integerKeys,
        integerAt,
        (size) => new LRUMap<number, number>(Int32Array, Int32Array, size),
      ),
    },
    comparisons: [FASTER_CACHE],
  },
];
