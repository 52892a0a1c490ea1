import { FallingList, LatestReadings, Readings, RisingList } from "../generated/sorted.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

/** Both sides do the same work, since the keys are random. */
const ordering =
  (
    create: () => Map<{ series: number; time: number }, number>,
    List: typeof RisingList | typeof FallingList,
  ): Contender =>
  (size) => {
    const keys = Array.from({ length: size }, (_, at) => ({ series: at & 63, time: scramble(at) }));
    return (watch) => {
      const [map, list] = [create(), new List(keys)];
      watch.time("insert", size, () => (keys.forEach((key, at) => map.set(key, at)), map.size));
      watch.time("hit", size, () => keys.reduce((sum, key) => (sum + (map.get(key) ?? 0)) | 0, 0));
      watch.time("sort", size, () => list.sort().length);
    };
  };

export const suites: Suite[] = [
  {
    name: "descending",
    title: "A sorted map and a sort, with `descending`",
    unit: "ns",
    cases: [20_000, 200_000],
    contenders: {
      [OURS]: ordering(() => new LatestReadings(), FallingList),
      "the same ascending": ordering(() => new Readings(), RisingList),
    },
    comparisons: [versus("the same ascending")],
  },
];
