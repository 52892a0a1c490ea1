import { createClient } from "redis";
import { hasRedis, startRedis } from "../../test/support/redis-server.ts";
import { RemoteIntegers } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

type Client = ReturnType<typeof createClient>;
type Entries = readonly [number, number][];

/** `load` stores the entries under `name`, and counts them. */
const loading =
  (load: (client: Client, name: string, entries: Entries) => Promise<number>): Contender =>
  async (size, onEnd) => {
    const server = await startRedis();
    onEnd(() => server.stop());
    const client: Client = createClient({ url: server.url });
    await client.connect();
    onEnd(() => client.destroy());
    const entries = Array.from({ length: size }, (_, at): [number, number] => [scramble(at), at]);
    let rounds = 0;
    return (watch) =>
      watch.timeAsync("insert", size, () => load(client, `round ${rounds++}`, entries));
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
        return table.size();
      }),
      "one awaited `HSET` each": loading(async (client, name, entries) => {
        for (const [key, value] of entries) await client.hSet(name, key, value);
        return client.hLen(name);
      }),
      "`HSET`s of 1,000 fields": loading(async (client, name, entries) => {
        const batches: Promise<unknown>[] = [];
        for (let at = 0; at < entries.length; at += 1000)
          batches.push(client.hSet(name, entries.slice(at, at + 1000)));
        await Promise.all(batches);
        return client.hLen(name);
      }),
    },
    comparisons: [versus("`HSET`s of 1,000 fields"), versus("one awaited `HSET` each")],
  },
];
