import { LRUCache } from "lru-cache";
import { NamedPages, NamedSessions, Pages, Sessions } from "../generated/caches.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { hurried, hurryClocks, TICK_MS } from "../workloads/hurried-clock.ts";
import { randomSource } from "../workloads/random.ts";
import { joined, type Keying, users, uuids } from "../workloads/tenants.ts";
import { MEAN_WEIGHT, weightOf } from "../workloads/weights.ts";

interface Cache<Key> {
  get(key: Key): number | undefined;
  set(key: Key, value: number): unknown;
}

const names: Keying<string> = (count) => {
  const all = uuids(count);
  return (id) => all[id] ?? "";
};

/** Zipf's law over ten times as many keys as fit. */
function idsFor(size: number): Int32Array {
  const below = randomSource();
  return new Int32Array(Math.max(200_000, size * 5)).map(
    () => (size * 10) ** (below(2 ** 30) / 2 ** 30),
  );
}

const LIFETIME_TICKS = 16;

/** The steps in a tick at which a tenth of the lookups meet an entry that is still there and has expired. */
function tickFor(ids: Int32Array, size: number): number {
  let [short, long] = [1, ids.length];
  while (long > short * 1.1 + 1) {
    const steps = Math.round(Math.sqrt(short * long) + 0.5);
    const written = new LRUCache<number, number>({ max: size });
    const expired = ids.filter((id, at) => {
      const then = written.get(id);
      const hasExpired = then !== undefined && at - then >= steps * LIFETIME_TICKS;
      if (then === undefined || hasExpired) written.set(id, at);
      return hasExpired;
    });
    if (expired.length > ids.length / 10) short = steps;
    else long = steps;
  }
  return short;
}

/** A miss stores the key. A value follows from its key, so the sum does not depend on what was evicted. */
const caching =
  <Key>(keying: Keying<Key>, create: (size: number) => Cache<Key>, expires = false): Contender =>
  (size) => {
    const [ids, keyOf] = [idsFor(size), keying(size * 10)];
    const [steps, tick] = expires ? [tickFor(ids, size), hurryClocks()] : [ids.length, undefined];
    const cache = create(size);
    const replay = (): number => {
      let sum = 0;
      for (let at = 0, left = steps; at < ids.length; at++) {
        const id = ids[at] ?? 0;
        const key = keyOf(id);
        const value = cache.get(key);
        if (value === undefined) cache.set(key, id);
        sum = (sum + (value ?? id)) | 0;
        if (--left > 0) continue;
        left = steps;
        tick?.();
      }
      return sum;
    };
    return (watch) => watch.time("step", ids.length, replay);
  };

const ttl = (LIFETIME_TICKS - 0.5) * TICK_MS;

function expiring(
  name: string,
  title: string,
  ours: Contender,
  keying: Keying<string>,
  how: string,
): Suite {
  const theirs = (ttlResolution: number): Contender =>
    caching(
      keying,
      (max) => new LRUCache<string, number>({ max, ttl, ttlResolution, perf: hurried }),
      true,
    );
  const [exact, usual] = [`lru-cache${how}, \`ttlResolution: 0\``, `lru-cache${how}`];
  return {
    ...COMMON,
    name,
    title: `Cache with \`ttl\`, under ${title}`,
    contenders: { [OURS]: ours, [exact]: theirs(0), [usual]: theirs(1) },
    comparisons: [versus(exact), versus(usual)],
  };
}

/** Weight is what evicts, since twice as many entries would fit. */
function weighing(
  name: string,
  title: string,
  ours: Contender,
  keying: Keying<string>,
  how: string,
): Suite {
  const create = (size: number): Cache<string> =>
    new LRUCache<string, number>({
      max: size * 2,
      maxSize: size * MEAN_WEIGHT,
      sizeCalculation: weightOf,
    });
  return {
    ...COMMON,
    name,
    title: `Cache with \`weight\`, under ${title}`,
    contenders: { [OURS]: ours, [`lru-cache${how}`]: caching(keying, create) },
    comparisons: [versus(`lru-cache${how}`)],
  };
}

const COMMON = { unit: "ns", cases: [100, 3000, 100_000] };
const [PAIR, NAME, JOINED] = ["a string and an integer", "a held string", " with joined strings"];
const limit = (size: number): { maxWeight: number } => ({ maxWeight: size * MEAN_WEIGHT });

export const suites: Suite[] = [
  expiring(
    "ttl-pair",
    PAIR,
    caching(users, (size) => Object.assign(new Sessions(size), { ttl }), true),
    joined,
    JOINED,
  ),
  expiring(
    "ttl-string",
    NAME,
    caching(names, (size) => Object.assign(new NamedSessions(size), { ttl }), true),
    names,
    "",
  ),
  weighing(
    "weight-pair",
    PAIR,
    caching(users, (size) => Object.assign(new Pages(size * 2), limit(size))),
    joined,
    JOINED,
  ),
  weighing(
    "weight-string",
    NAME,
    caching(names, (size) => Object.assign(new NamedPages(size * 2), limit(size))),
    names,
    "",
  ),
];
