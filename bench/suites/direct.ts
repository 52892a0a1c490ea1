import { TypedFastBitSet } from "typedfastbitset";
import { IdBits, IdMap, IdMapInAnyOrder, LeanIdMap } from "../generated/containers.ts";
import { type Contender, LISTED, OURS, type Suite, versus } from "../harness/suite.ts";
import { randomSource, shuffled } from "../workloads/random.ts";
import { asMap, type MapLike, playing } from "../workloads/table.ts";
import { ANY_ORDER, integerAt } from "./integers.ts";

const IDS = 140_000;

const dense =
  (create: () => MapLike<number>): Contender =>
  (size) => {
    const [ids, below] = [shuffled(IDS), randomSource()];
    const pick = (count: number, place: (step: number) => number): Int32Array =>
      new Int32Array(count).map((_, step) => ids[place(step)] ?? 0);
    const order = shuffled(size).reverse();
    return playing(asMap(create, integerAt), size, {
      tables: 1,
      stored: ids.slice(0, size),
      hits: pick(size, () => below(size)),
      misses: pick(size, () => size + below(IDS - size)),
      doomed: pick(size, (step) => order[step] ?? 0),
    });
  };

/** It checks nothing, keeps no order and cannot hold -1. */
class Slots implements MapLike<number> {
  readonly #values = new Int32Array(IDS).fill(-1);

  get(id: number): number | undefined {
    const value = this.#values[id];
    return value === -1 ? undefined : value;
  }

  set(id: number, value: number): void {
    this.#values[id] = value;
  }

  delete(id: number): boolean {
    const had = this.#values[id] !== -1;
    this.#values[id] = -1;
    return had;
  }
}

const REPEATS = 200;

/** Each result's size is read, since a user who never looks has no need of it. */
const combining =
  <Bits>(
    create: (ids: number[]) => Bits,
    operations: Record<string, (left: Bits, right: Bits) => number>,
  ): Contender =>
  (size) => {
    const ids = [...shuffled(IDS)];
    const [left, right] = [create(ids.slice(0, size)), create(ids.slice(size / 2, size * 1.5))];
    return (watch) => {
      for (const [name, combine] of Object.entries(operations)) {
        watch.time(name, REPEATS * 1000, () => {
          let sum = 0;
          for (let count = 0; count < REPEATS; count++) sum += combine(left, right);
          return sum;
        });
      }
    };
  };

const cases = [IDS / 8, IDS / 4, IDS / 2];

export const suites: Suite[] = [
  {
    name: "direct",
    title: "Ids below 140,000, `hash: direct`",
    unit: "ns",
    cases,
    portable: true,
    contenders: {
      [OURS]: dense(() => new IdMap()),
      [ANY_ORDER]: dense(() => new IdMapInAnyOrder()),
      [LISTED]: dense(() => new LeanIdMap()),
      "`Map`": dense(() => new Map()),
      "a typed array": dense(() => new Slots()),
    },
    comparisons: [
      versus("`Map`"),
      versus("`Map`", ANY_ORDER),
      versus("`Map`", LISTED),
      versus("a typed array", LISTED),
    ],
  },
  {
    name: "bit-sets",
    title: "Union and intersection of bit sets",
    unit: "µs",
    cases,
    contenders: {
      [OURS]: combining((ids) => new IdBits(ids), {
        union: (left, right) => left.union(right).size,
        intersection: (left, right) => left.intersection(right).size,
      }),
      typedfastbitset: combining((ids) => new TypedFastBitSet(ids), {
        union: (left, right) => left.new_union(right).size(),
        intersection: (left, right) => left.new_intersection(right).size(),
      }),
    },
    comparisons: [versus("typedfastbitset")],
  },
];
