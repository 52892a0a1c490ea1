import { createClient } from "redis";
import { hasRedis, startRedis } from "../../test/support/redis-server.ts";
import { RemoteIntegers } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { Stopwatch } from "../harness/timing.ts";
import { scramble } from "../workloads/random.ts";

type Client = ReturnType<typeof createClient>;
type Entries = readonly [number, number][];

/** `load` stores the entries under `name`, and returns a way to count them. */
const loading =
  (
    load: (client: Client, name: string, entries: Entries) => Promise<() => Promise<number>>,
  ): Contender =>
  async (size) => {
    const server = await startRedis();
    const client: Client = createClient({ url: server.url });
    try {
      await client.connect();
      const entries = Array.from({ length: size }, (_, at): [number, number] => [scramble(at), at]);
      await load(client, "warm-up", entries.slice(0, size / 4));
      const [watch, start] = [new Stopwatch(), performance.now()];
      const count = await load(client, "measured", entries);
      const elapsed = performance.now() - start;
      watch.record("insert", size, elapsed, await count());
      return watch.trial;
    } finally {
      client.destroy();
      await server.stop();
    }
  };

export const suites: Suite[] = [
  {
    name: "redis",
    title: "`setMany` of 100k entries in Redis",
    unit: "ns",
    cases: [100_000],
    obstacle: () => (hasRedis() ? undefined : "redis-server is not installed"),
    contenders: {
      [OURS]: loading(async (client, name, entries) => {
        const table = await RemoteIntegers.open(client, name);
        await table.setMany(entries);
        return () => table.size();
      }),
      "one awaited `HSET` each": loading(async (client, name, entries) => {
        for (const [key, value] of entries) await client.hSet(name, key, value);
        return () => client.hLen(name);
      }),
    },
    comparisons: [versus("one awaited `HSET` each", 10)],
  },
];
