import { Cluster as IoCluster, Redis } from "ioredis";
import { Cluster as ValkeyCluster, Valkey } from "iovalkey";
import * as redis6 from "redis";
import * as redis4 from "redis-4";
import * as redis5 from "redis-5";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { itemsOf } from "../../generator/conformance/outcomes.ts";
import { container, range } from "../support/build.ts";
import { LOOPBACK } from "../support/redis-server.ts";
import { singleServer, threeNodeCluster } from "../templates/storage/redis/support.ts";
import { program } from "./tools.ts";

const Counts = container("{ kind: map, key: bytes, value: i53, storage: redis }");
const keyOf = (at) => Uint8Array.of(0xff, at & 255, at >> 8);

async function connected(client) {
  await client.on("error", () => undefined).connect();
  onTestFinished(() => (client.destroy ? client.destroy() : client.disconnect()));
  return client;
}

const lazily = { lazyConnect: true };
const rootsOf = ({ url }) => ({ rootNodes: [{ url }] });

/** How to make each, given a server and options. */
const CLIENTS = {
  "a node-redis 6 client": ({ url }, options) => redis6.createClient({ url, ...options }),
  "a node-redis 6 pool": ({ url }, options) => redis6.createClientPool({ url, ...options }),
  "a node-redis 6 cluster": (server, options) =>
    redis6.createCluster({ ...rootsOf(server), ...options }),
  "a node-redis 5 client": ({ url }) => redis5.createClient({ url }),
  "a node-redis 5 pool": ({ url }) => redis5.createClientPool({ url }),
  "a node-redis 5 cluster": (server) => redis5.createCluster(rootsOf(server)),
  "an ioredis client": ({ url }, options) => new Redis(url, { ...lazily, ...options }),
  "an ioredis cluster": ({ port }, options) =>
    new IoCluster([{ host: LOOPBACK, port }], { ...lazily, ...options }),
  "an iovalkey client": ({ url }, options) => new Valkey(url, { ...lazily, ...options }),
  "an iovalkey cluster": ({ port }, options) =>
    new ValkeyCluster([{ host: LOOPBACK, port }], { ...lazily, ...options }),
};

const SERVERS = { Redis: "redis-server", Valkey: program("valkey-server") };

describe.each(Object.entries(SERVERS))("with real %s servers", (_, command) => {
  let single;
  let cluster;
  beforeAll(async () => {
    [single, cluster] = [await singleServer(command), await threeNodeCluster(command)];
  });
  afterAll(() => Promise.all([single?.close(), cluster?.close()]));

  const homeOf = (kind) =>
    kind.endsWith("cluster") ? { ...cluster, server: cluster.servers[0] } : single;
  const openWith = async (kind, name, options = {}) =>
    Counts.open(await connected(CLIENTS[kind](homeOf(kind).server, options)), name);

  test.each(Object.keys(CLIENTS))("%s reads and writes the one stored format", async (kind) => {
    const [ours, theirs] = [
      await Counts.open(homeOf(kind).client, kind),
      await openWith(kind, kind),
    ];
    await ours.set(keyOf(0), 2 ** 40);
    await theirs.setMany(range(999, (at) => [keyOf(at + 1), at]));
    expect([
      await theirs.addTo(keyOf(0), 1),
      await theirs.update(keyOf(1), (old) => old + 5),
    ]).toEqual([2 ** 40 + 1, 5]);
    expect([await theirs.delete(keyOf(2)), await theirs.tryAdd(keyOf(3), 0)]).toEqual([
      true,
      false,
    ]);
    expect(await theirs.getMany([keyOf(1), keyOf(2)])).toEqual([5, undefined]);
    expect([await theirs.size(), await itemsOf(theirs)]).toEqual([999, await itemsOf(ours)]);
    await theirs.destroy();
    expect(await ours.size()).toBe(0);
  });

  // node-redis 5 has no keyPrefix.
  test.each(Object.keys(CLIENTS).filter((kind) => !kind.includes("5")))(
    "%s honours its keyPrefix",
    async (kind) => {
      const name = `tenants of ${kind}`;
      const [one, two] = [
        await openWith(kind, name, { keyPrefix: "one:" }),
        await openWith(kind, name, { keyPrefix: "two:" }),
      ];
      await one.setMany(range(300, (at) => [keyOf(at), 1]));
      await two.addTo(keyOf(0), 2);
      const witness = await homeOf(kind).connect({ keyPrefix: "one:" });
      onTestFinished(() => witness.destroy());
      expect([await (await Counts.open(witness, name)).size(), await itemsOf(two)]).toEqual([
        300,
        [[keyOf(0), 2]],
      ]);
    },
  );

  test("node-redis 4 and a pipeline are refused by name", async () => {
    const { url } = single.server;
    await expect(Counts.open(await connected(redis4.createClient({ url })), "a")).rejects.toThrow(
      /not node-redis 4/,
    );
    await expect(
      Counts.open((await connected(new Redis(url, lazily))).pipeline(), "a"),
    ).rejects.toThrow(/not a Pipeline/);
  });
});
