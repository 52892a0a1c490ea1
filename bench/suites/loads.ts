import { LRUCache } from "lru-cache";
import { Profiles } from "../generated/caches.ts";
import { bytesInUse } from "../harness/memory.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { randomSource } from "../workloads/random.ts";
import { joined, users } from "../workloads/tenants.ts";

type Load = () => Promise<number>;

/** Makes a cache, and gives a function that fetches the key of an id from it. */
type Fetcher = (size: number, load: Load) => (id: number) => Promise<number | undefined>;

const ours: Fetcher = (size, load) => {
  const [cache, keyOf] = [new Profiles(size), users(size)];
  return (id) => cache.fetch(keyOf(id), load);
};

/** The least that shares a load: it keeps a failure, and gives no signal. */
const holdingPromises: Fetcher = (max, load) => {
  const cache = new LRUCache<string, Promise<number>>({ max, ttl: 3_600_000 });
  const keyOf = joined(max);
  return (id) => {
    const key = keyOf(id);
    let promise = cache.get(key);
    if (promise === undefined) cache.set(key, (promise = load()));
    return promise;
  };
};

const theirs: Fetcher = (max, fetchMethod) => {
  const [cache, keyOf] = [new LRUCache({ max, ttl: 3_600_000, fetchMethod }), joined(max)];
  return (id) => cache.fetch(keyOf(id));
};

/** Times awaited calls on a full cache. The sum counts the loads, so both sides must hit and miss alike. */
const fetching =
  (
    fetcher: Fetcher,
    figure: string,
    steps: number,
    ids: (size: number) => () => number,
  ): Contender =>
  async (size) => {
    let loads = 0;
    const [fetchId, nextId] = [fetcher(size, () => Promise.resolve(loads++)), ids(size)];
    for (let id = 0; id < size; id++) await fetchId(id);
    return (watch) => {
      const [drawn, before] = [new Int32Array(steps).map(nextId), loads];
      return watch.timeAsync(figure, steps, async () => {
        for (let at = 0; at < steps; at++) await fetchId(drawn[at] ?? 0);
        return loads - before;
      });
    };
  };

function presentIds(size: number): () => number {
  const below = randomSource();
  return () => below(size);
}

function absentIds(size: number): () => number {
  let id = size;
  return () => id++ % 2 ** 21;
}

const PROMISES = "lru-cache holding promises";
const THEIRS = "lru-cache's `fetch`";

const paired = (figure: string, steps: number, ids: (size: number) => () => number): Suite => ({
  name: `fetch-${figure}`,
  title: `A ${figure} of \`fetch\`, under a string and an integer`,
  unit: "ns",
  cases: [100, 3000, 100_000],
  portable: true,
  contenders: {
    [OURS]: fetching(ours, figure, steps, ids),
    [PROMISES]: fetching(holdingPromises, figure, steps, ids),
    [THEIRS]: fetching(theirs, figure, steps, ids),
  },
  comparisons: [versus(PROMISES), versus(THEIRS)],
});

const AT_ONCE = 100;

/** The whole heap after so many loads, which succeed, fail, lose to a `delete` or are given up. */
const heapAfter =
  (count: number): Contender =>
  (size) =>
  async (watch) => {
    const [cache, keyOf, lasting] = [new Profiles(size), users(size), new AbortController()];
    for (let first = 0; first < count; first += AT_ONCE) {
      const givingUp = new AbortController();
      const calls = Array.from({ length: AT_ONCE }, (_, at) =>
        cache.fetch(
          keyOf(first + at),
          () => (at % 4 === 0 ? Promise.reject(new Error("failed")) : Promise.resolve(at)),
          at % 4 === 1 ? givingUp : lasting,
        ),
      );
      cache.delete(keyOf(first + 2));
      givingUp.abort();
      await Promise.allSettled(calls);
    }
    watch.record("heap", 1, bytesInUse(), cache.size + Number(lasting.signal.aborted));
  };

const FEWER = "the same after 100,000";

export const suites: Suite[] = [
  paired("hit", 200_000, presentIds),
  paired("miss", 20_000, absentIds),
  {
    name: "fetch-memory",
    title: "Memory of a process after a million loads",
    unit: "B",
    cases: [1000],
    coldRounds: 1,
    contenders: { [OURS]: heapAfter(1_000_000), [FEWER]: heapAfter(100_000) },
    comparisons: [versus(FEWER)],
  },
];
